<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use RuntimeException;

/** A batch of writes while one of four servers is slow. In so small a ring, every server is a witness. */
final class SlowWitness
{
    private const DELAY_MILLISECONDS = 60;
    private const KEYS = 100;
    private const MOST_CALLS = 15;
    /** No further call starts after this. */
    private const BUDGET_SECONDS = 5;

    public static function run(): void
    {
        if (!Deployment::isPossible()) {
            return;
        }
        Report::table(
            '`setMultiple` of 100 keys, with one of 4 servers at 60 ms',
            '',
            'Median',
            'Longest',
            'Median without failover',
        );
        foreach (Deployment::KINDS as $kind) {
            $deployment = new Deployment($kind, 4, self::DELAY_MILLISECONDS);
            $with = self::time($deployment->cache());
            $without = self::time($deployment->cache(failover: false));
            if ($deployment->log->outages() > 0) {
                throw new RuntimeException('A server went out, so these are not the times of a slow witness');
            }
            Report::row(
                $kind,
                Report::seconds(Timing::median($with)),
                Report::seconds(max($with)),
                Report::seconds(Timing::median($without)),
            );
            $deployment->stop();
        }
    }

    /** @return non-empty-list<float> each call's seconds */
    private static function time(ShardedCache $cache): array
    {
        $keys = array_map(static fn (int $number): string => "key.$number", range(1, self::KEYS));
        $values = array_fill_keys($keys, str_repeat('x', 100));
        $write = static fn (): bool => $cache->setMultiple($values) ?: throw new RuntimeException('A write failed');
        // These open the connections.
        $cache->getMultiple($keys);
        $cache->set('key.0', 'x');

        $seconds = [];
        $watch = new Stopwatch();
        do {
            $seconds[] = Stopwatch::time($write);
        } while (count($seconds) < self::MOST_CALLS && $watch->seconds() < self::BUDGET_SECONDS);
        return $seconds;
    }
}
