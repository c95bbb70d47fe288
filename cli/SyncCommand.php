<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Cache\Tool\Sync;

/** chash sync: copies the keys that have not moved yet, or refills a restarted server. */
final class SyncCommand
{
    public static function run(Arguments $arguments): int
    {
        $operands = $arguments->expect(['NEW'], 1, [...Connection::OPTIONS, 'dry-run', 'prune', 'move', 'rate']);
        $rate = $arguments->count('rate') ?? 0;
        $connection = new Connection($arguments, $operands, Sync::TIMEOUT);
        $settings = $connection->settings;
        [$prunes, $moves] = [$arguments->has('prune'), $arguments->has('move')];
        if ($moves && (count($operands) < 2 || $settings->rings->copies > 1)) {
            throw Failure::usage('--move needs OLD and NEW, and one copy');
        }
        if ($connection->isLayoutAssumed) {
            ($prunes || $moves)
                && throw Failure::usage('under a wrong layout this would lose keys; name it with --layout');
            Output::note(Connection::ASSUMED_LAYOUT);
        }

        $areCopiesStated = $moves || $arguments->has('copies');
        $isDryRun = $arguments->has('dry-run');
        $sync = new Sync($settings, $isDryRun, $prunes, $moves, $rate, $connection->scope, $areCopiesStated);
        $progress = null;
        $report = $sync->run(static function (int $done, int $total) use (&$progress): void {
            $progress ??= new Progress($total, hasBar: true);
            $progress->show($done, 'keys', min($done, $total));
        });
        $lines = $arguments->has('json') ? [Output::json($report->toArray())] : $report->lines();
        Output::write(implode("\n", $lines) . "\n");
        array_map(Output::note(...), $report->problemLines());
        return $report->isComplete() ? 0 : 1;
    }
}
