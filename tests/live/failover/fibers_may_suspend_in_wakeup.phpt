--TEST--
Fibers that are suspended in a value's __wakeup() get right values, and so does the code between them
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

final class Sleeper
{
    public function __construct(public readonly string $key)
    {
    }

    public function __wakeup()
    {
        if (Fiber::getCurrent()) {
            Fiber::suspend();
        }
    }
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $batches = array_chunk(keys(120, 'k'), 30);
    $keysIn = fn ($values) => array_map(fn ($value) => $value->key ?? $value, array_values($values));

    foreach (['without failover' => false, 'with failover' => true] as $case => $failover) {
        $log = new Lines();
        $cache = $fleet->cache(failover: $failover, logger: $log);
        foreach (array_merge(...$batches) as $key) {
            $cache->set($key, new Sleeper($key));
        }
        $fibers = [];
        foreach ([0, 1, 2] as $index) {
            $fibers[$index] = new Fiber(fn () => $cache->getMultiple($batches[$index]));
            $fibers[$index]->start();
            same(true, $fibers[$index]->isSuspended(), "fiber $index is suspended");
        }

        // They end in the order in which they started, which nested calls never do.
        foreach ($fibers as $index => $fiber) {
            while (!$fiber->isTerminated()) {
                $fiber->resume();
            }
            same($batches[$index], $keysIn($fiber->getReturn()), "fiber $index, $case");
            same($batches[3], $keysIn($cache->getMultiple($batches[3])), "a batch after fiber $index, $case");
            same('k1', $cache->get('k1')?->key, "a key after fiber $index, $case");
        }
        same([], $log->lines, $case);
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
