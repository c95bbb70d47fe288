--TEST--
An outage that outlasts those of 33 other servers closes, and its server keeps its keys
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 42);
    $witnesses = $fleet->ring->lookupList('chash:witnesses', 8);
    $others = array_values(array_diff($fleet->names, $witnesses));
    $long = array_shift($others);
    [$written, $untouched] = array_chunk($fleet->keysOn([$long], 40), 20);
    $log = new Lines();
    $cache = $fleet->cache($fleet->ring, logger: $log);
    $cache->setMultiple(array_fill_keys([...$written, ...$untouched], 'old'));

    $fleet->ring->markDown($long);
    same(true, $cache->deleteMultiple($written));

    foreach (array_chunk($others, 11) as $group) {
        array_map($fleet->ring->markDown(...), $group);
        same(true, $cache->deleteMultiple(array_map(fn ($server) => $fleet->keysOn([$server], 1)[0], $group)));
        same(12, count($fleet->out($witnesses)), 'open outages');
        array_map($fleet->ring->markUp(...), $group);
        callUntil($cache, fn () => $fleet->out($witnesses) === [$long], 'the short outages closed');
    }

    $fleet->ring->markUp($long);
    callUntil($cache, fn () => !$fleet->out($witnesses), 'the long outage closed');
    same(true, $cache->setMultiple(array_fill_keys($written, 'new')));
    same([], $fleet->out($witnesses), 'it stays closed');
    same(['new' => 20], $fleet->tallyOn($long, $written), 'keys that are written afterwards');
    same(['old' => 20], $fleet->tallyOn($long, $untouched), 'keys that were not written');
    same([], preg_grep('/cleared/', $log->lines));
}, ['memcached']);
?>
--EXPECT--
memcached: done
