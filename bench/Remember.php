<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use CHash\Examples\Crowd;
use Closure;

/** remember(), when 32 processes miss one key that takes 200 ms, and when it hits. */
final class Remember
{
    private const RUNS = 5;

    public static function run(): void
    {
        if (!Deployment::isPossible()) {
            return;
        }
        $columns = ['Computations, `get` and `set`', 'With `remember`', 'Last waiter, median', 'Longest', 'A hit'];
        Report::table('A stampede, and a hit against `get`', '', ...$columns);
        foreach (Deployment::KINDS as $kind) {
            foreach (['one copy' => 1, 'two copies and failover' => 2] as $name => $copies) {
                $deployment = new Deployment($kind, 3);
                $newCache = static fn (): ShardedCache => $deployment->cache($copies, failover: $copies > 1);
                $cells = [...self::stampedes($newCache), self::hit($newCache())];
                Report::row("$kind, $name", ...$cells);
                $deployment->stop();
            }
        }
    }

    /**
     * @param Closure(): ShardedCache $newCache
     * @return list<int|string>
     */
    private static function stampedes(Closure $newCache): array
    {
        // The processes are to find the classes loaded, as workers do.
        $newCache()->remember('warm', static fn (): int => 1);
        $plain = new Crowd(static function (Closure $compute) use ($newCache): mixed {
            $cache = $newCache();
            $value = $cache->get('plain') ?? $compute();
            $cache->set('plain', $value);
            return $value;
        });
        $computations = $delays = [];
        for ($run = 0; $run < self::RUNS; $run++) {
            $crowd = new Crowd(static fn (Closure $compute): mixed => $newCache()->remember("run.$run", $compute));
            $computations[] = $crowd->computations;
            $delays[] = $crowd->lastDelaySeconds;
        }
        $times = array_map(Report::seconds(...), [Timing::median($delays), max($delays)]);
        return [$plain->computations, max($computations), ...$times];
    }

    private static function hit(ShardedCache $cache): string
    {
        $keys = str_replace(':', '.', Workload::keys(100));
        $cache->setMultiple(array_fill_keys($keys, str_repeat('x', 100)));
        $calls = [Workload::lookups($cache, $keys, 'remember($key, static fn () => 1)')];
        $calls[] = Workload::lookups($cache, $keys, 'get($key)');
        [$remember, $get] = Timing::run($calls);
        return Report::ratio($remember / $get);
    }
}
