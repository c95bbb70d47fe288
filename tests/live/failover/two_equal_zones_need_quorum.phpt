--TEST--
When two equal zones are cut apart both act, but with quorum neither does
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    foreach (['without quorum' => [], 'with quorum' => ['quorum' => true]] as $case => $arguments) {
        $fleet = new LiveFleet($client, 4, hasNetwork: true);
        [$east, $west] = array_chunk($fleet->names, 2);
        [$key, $lockName] = $fleet->keysOn([$east[0], $west[0]], 2);
        $host = fn () => $fleet->cache(...$arguments, copies: 2);
        $acts = !$arguments;
        same(true, $host()->set($key, 'old'), $case);

        $fleet->network->cutOnly(...$west);
        same($acts, $host()->delete($key), "a delete in the east, $case");
        same($acts, (bool) $host()->lock($lockName, 300), "the lock in the east, $case");

        $fleet->network->cutOnly(...$east);
        same($acts ? 'old' : null, $host()->get($key), "a read in the west, $case");
        same($acts, (bool) $host()->lock($lockName, 300), "the lock in the west, $case");
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
