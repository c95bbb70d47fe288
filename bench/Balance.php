<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cli\Catalogue;
use CHash\Cli\Expression;
use CHash\ConsistentHash;

/** How evenly each layout spreads keys. */
final class Balance
{
    public static function run(): void
    {
        require_once dirname(__DIR__) . '/cli/autoload.php';
        $keys = Workload::keys(1_000_000);
        $title = 'Balance: the fullest server against the mean, over a million keys';
        Report::table($title, 'Layout', '10 servers', '100 servers');
        // The session handler reads only a key's first four bytes, which these keys share.
        foreach (array_diff_key(Catalogue::NAMED, ['redis-sessions' => true]) as $name => $expression) {
            $peaks = [];
            foreach (Workload::FLEETS as $size) {
                $ring = new ConsistentHash(Workload::servers($size), Expression::layout($expression));
                $peaks[] = Report::ratio(max(0, ...array_values($ring->distribution($keys))) * $size);
            }
            Report::row("`$name`", ...$peaks);
        }
    }
}
