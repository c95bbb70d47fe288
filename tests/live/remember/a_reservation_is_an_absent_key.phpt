--TEST--
While a value is computed its key is absent, also to a released host, and any write overtakes it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

function overtake($cache, $other, $what)
{
    $writes = [
        'delete' => [fn ($key) => $other->delete($key), true, null],
        'set' => [fn ($key) => $other->set($key, 'newer'), true, 'newer'],
        'read' => [fn ($key) => [$other->get($key), $other->has($key), $other->getMultiple([$key, 'absent'])[$key]], [null, false, null], 'computed'],
    ];
    $writes += $other instanceof Host ? [] : [
        'add' => [fn ($key) => $other->add($key, 'newer'), true, 'newer'],
        'increment' => [fn ($key) => $other->increment($key, 5), 5, 5],
        'lock' => [fn ($key) => $other->lock($key, 60)?->release(), true, null],
    ];
    foreach ($writes as $name => [$write, $answer, $left]) {
        $key = "$what.$name";
        $compute = function () use ($write, $answer, $key) {
            same($answer, $write($key), $key);
            return 'computed';
        };
        same(['computed', $left], [$cache->remember($key, $compute), $cache->get($key)], "after $key");
    }
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $released = new Host($fleet, isReleased: true);
    foreach ([1, 2] as $copies) {
        overtake($fleet->cache(copies: $copies), $fleet->cache(copies: $copies), "ours$copies");
        overtake($fleet->cache(copies: $copies), $fleet->cache(copies: $copies), "café$copies");
        $released->start($copies);
        overtake($fleet->cache(copies: $copies), $released, "released$copies");
    }
    same('', $released->logged());

    $cache = $fleet->cache();
    $cache->remember('touched', function () use ($cache, $client, $fleet) {
        same(false, $cache->touch('touched', null));
        same(false, lifetimeOn($client, $fleet->ring->lookup('touched'), 'touched') === -1, 'a reservation with no end');
    });
    same($client !== 'memcached', $cache->has('touched'), 'whether a touch has let the value be stored');
    $cache->remember('cleared', fn () => same(true, $cache->clear()) ?? 'computed');
    same(false, $cache->has('cleared'));

    if ($client === 'memcached') {
        $cache->remember('plain', fn () => same(false, $fleet->plain($fleet->ring->lookup('plain'))->get('plain'), 'a plain client'));
        $proxy = behindProxy($fleet->names[0]);
        $behind = cacheOn($client, ringOf([$proxy->address]));
        overtake($behind, $behind, 'proxy');
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
