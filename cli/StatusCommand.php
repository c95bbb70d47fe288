<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Cache\Tool\FleetStatus;

/** chash status: each server's health and load. */
final class StatusCommand
{
    private const TIMEOUT = 1.0;

    public static function run(Arguments $arguments): int
    {
        $connection = new Connection(
            $arguments,
            $arguments->expect(['SERVERS'], 1, Connection::OPTIONS),
            self::TIMEOUT,
        );
        $status = new FleetStatus($connection->settings);
        Output::write($arguments->has('json')
            ? Output::json($status->toArray()) . "\n"
            : Output::table([FleetStatus::COLUMNS, ...$status->rows()], 'lrrrrrrl'));
        return $status->isWell() ? 0 : 1;
    }
}
