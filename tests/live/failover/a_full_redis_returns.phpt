--TEST--
A Redis that is full under noeviction returns, though nothing can be written there
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $full = $fleet->names[0];
    [$written, $untouched] = array_chunk($fleet->keysOn([$full], 40), 20);
    $log = new Lines();
    $cache = $fleet->cache(timeout: SHORT_TIMEOUT, logger: $log);
    $cache->setMultiple(array_fill_keys([...$written, ...$untouched], 'old'));
    $fleet->plain($full)->config('SET', 'maxmemory-policy', 'noeviction');
    $fleet->plain($full)->config('SET', 'maxmemory', '1');
    same(false, cacheOn($client, ringOf([$full]))->set('more', 1), 'a write to the full server');

    $fleet->pause($full);
    eventually(fn () => $cache->get($written[0]) === null && $fleet->out() === [$full], 'out');
    same(true, $cache->setMultiple(array_fill_keys($written, 'new')));

    $fleet->resume($full);
    contains('20 keys were deleted there', awaitReturn($cache, $log));
    same([], $fleet->out());
    same(['miss' => 20], $fleet->tallyOn($full, $written), 'keys that were written');
    same(['old' => 20], tally($fleet->cache(), $untouched), 'keys that were not written');
}, REDIS_CLIENTS);
?>
--EXPECT--
phpredis: done
predis: done
