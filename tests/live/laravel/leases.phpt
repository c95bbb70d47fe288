--TEST--
With leases, Laravel's remember computes once and stores nothing stale, with tags too, and sends the same events
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/laravel.inc';

foreach (['memcached', 'phpredis'] as $client) {
    $entry = ['driver' => 'chash', 'servers' => laravelRows(array_keys(serversFor($client, 3))), 'copies' => 2, 'timeout' => 20];
    $entry += $client === 'memcached' ? [] : ['protocol' => 'redis'];
    $manager = laravelCache([
        'plain' => ['prefix' => 'plain:'] + $entry,
        'leased' => ['leases' => ['wait_seconds' => '1000', 'lease_seconds' => 1000]] + $entry,
        'flag' => ['leases' => 'true'] + $entry,
    ]);
    $calls = [
        'remember' => fn ($cache, $key, $compute) => $cache->remember($key, fn () => 600, $compute),
        'rememberForever' => fn ($cache, $key, $compute) => $cache->rememberForever($key, $compute),
        'sear' => fn ($cache, $key, $compute) => $cache->sear($key, $compute),
    ];
    if (method_exists(Illuminate\Cache\Repository::class, 'flexible')) {
        $calls['flexible'] = fn ($cache, $key, $compute) => $cache->flexible($key, [500, 600], $compute);
    }
    if (method_exists(Illuminate\Cache\Repository::class, 'rememberWithWarmth')) {
        $calls['warmth'] = fn ($cache, $key, $compute) => $cache->rememberWithWarmth($key, 600, $compute)[0];
    }
    $events = [];
    app('events')->listen('Illuminate\Cache\Events\*', function ($name, $payload) use (&$events) {
        $event = get_object_vars($payload[0]);
        $isTime = str_contains(json_encode($event['key'] ?? $event['keys'] ?? ''), 'created');
        $events[] = [$name, array_diff_key($event, ['storeName' => 0] + ($isTime ? ['value' => 0, 'values' => 0] : []))];
    });

    foreach ($calls as $name => $call) {
        foreach ([[], ["$name.a", "$name.b"]] as $tags) {
            $what = "$client, $name" . ($tags ? ', tagged' : '');
            $open = fn ($store) => $tags ? $manager->store($store)->tags($tags) : $manager->store($store);
            $cache = $open('leased');

            $counts = inParallel(6, function () use ($call, $cache, $name) {
                $count = 0;
                $compute = function () use (&$count) {
                    usleep(100_000);
                    return 'once' . str_repeat('!', $count++);
                };
                return $call($cache, "$name.crowd", $compute) === 'once' ? $count : 100;
            });
            same(1, array_sum($counts), "$what: computations");

            $seen = [];
            foreach (['plain', 'leased'] as $store) {
                $events = $results = [];
                foreach ([['a', false], ['a', 'unused'], ['b', null], ['b', null]] as [$key, $value]) {
                    $results[] = $call($open($store), "$name.$key", fn () => $value);
                }
                $seen[$store] = [$results, $events];
            }
            same([true, $seen['plain']], [count($events) >= 7, $seen['leased']], "$what: events");
            same(['x', 'y', 'y'], array_map(fn ($value) => $call($cache, "$name.b", fn () => $value), ['x', 'y', 'z']), "$what: after a null");

            $overtaken = function () use ($cache, $name, $tags) {
                $tags ? $cache->flush() : $cache->forget("$name.c");
                return 'old';
            };
            same(['old', 'new'], [$call($cache, "$name.c", $overtaken), $call($cache, "$name.c", fn () => 'new')], "$what: overtaken");
            $nested = fn () => $call($cache, "$name.d", fn () => 'inner') . ' and outer';
            same(['inner and outer', 'inner and outer'], [$call($cache, "$name.d", $nested), $cache->get("$name.d")], "$what: nested");
            try {
                $call($cache, "$name.e", fn () => throw new RuntimeException());
            } catch (RuntimeException) {
                same([['next', 'next']], inParallel(1, fn () => [$call($cache, "$name.e", fn () => 'next'), $cache->get("$name.e")]), "$what: thrown");
            }
        }
    }
    foreach (isset($calls['flexible']) ? [$manager->store('leased'), $manager->store('leased')->tags('timed')] : [] as $cache) {
        $cache->put('untimed', 'first', 600);
        $overtaken = fn () => tap($cache->get('untimed') === 'first' ? 'old' : 'gone', fn () => $cache->forget('untimed'));
        $results = array_map(fn ($compute) => $calls['flexible']($cache, 'untimed', $compute), [$overtaken, fn () => 'new', fn () => 'unused']);
        same(['old', 'new', 'new'], $results, 'a value with no time');
        $cache->put('renewed', 'first', 600);
        same(['new', 'new'], array_map(fn ($value) => $calls['flexible']($cache, 'renewed', fn () => $value), ['new', 'unused']), 'its renewal');
    }
    $cache = $manager->store('leased');
    $beside = fn () => inParallel(1, fn () => $cache->remember('never', 60, fn () => 'other'))[0];
    same('other', $cache->remember('never', 0, $beside), 'a lifetime of 0');
    same(false, (new ReflectionObject($cache))->isFinal());

    $cache = $manager->store('flag');
    same(['old', null], [$cache->remember('flag', 60, fn () => tap('old', fn () => $cache->forget('flag'))), $cache->get('flag')]);
    same(['own', null], [$cache->remember('expired', 0, fn () => 'own'), $cache->get('expired')]);
    echo "$client\n";
}

foreach (['sometimes', ['wait' => 1], ['wait_seconds' => -1], ['lease_seconds' => 0]] as $leases) {
    refusal(fn () => laravelCache(['bad' => ['leases' => $leases] + $entry])->store('bad'));
}
?>
--EXPECT--
memcached
phpredis
CHash\Cache\InvalidArgumentException: The cache's 'leases' must be true or false
CHash\Cache\InvalidArgumentException: The cache's 'leases' can only have 'wait_seconds' and 'lease_seconds'
CHash\Cache\InvalidArgumentException: The cache's 'leases.wait_seconds' must be a number from 0 up
CHash\Cache\InvalidArgumentException: The cache's 'leases.lease_seconds' must be a number from 1 up
