<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Cache\Tool\FleetStatus;
use CHash\Cache\Tool\KeyStatus;

/** chash status: each server's health and load, or where one key is. */
final class StatusCommand
{
    private const TIMEOUT = 1.0;

    public static function run(Arguments $arguments): int
    {
        $connection = new Connection(
            $arguments,
            $arguments->expect(['SERVERS'], 1, [...Connection::OPTIONS, 'key']),
            self::TIMEOUT,
        );
        $key = $arguments->get('key');
        $status = match ($key) {
            null => new FleetStatus($connection->settings, $connection->scope),
            '' => throw Failure::usage('--key needs a key'),
            default => new KeyStatus($connection->settings, $connection->scope, $key),
        };
        if ($connection->isLayoutAssumed && ($key !== null || $arguments->has('copies'))) {
            Output::note(Connection::ASSUMED_LAYOUT);
        }
        Output::write($arguments->has('json')
            ? Output::json($status->toArray()) . "\n"
            : Output::table([array_keys($status->columns()), ...$status->rows()], implode($status->columns())));
        return $status->isWell() ? 0 : 1;
    }
}
