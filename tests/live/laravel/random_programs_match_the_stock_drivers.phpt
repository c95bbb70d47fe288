--TEST--
Random programs give the same results on the store as on Laravel's own memcached and Redis drivers
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/laravel.inc';

function randomStep()
{
    [$key, $lock, $owner] = ['k' . mt_rand(1, 6), 'lock' . mt_rand(1, 2), pick(['ann', 'bob'])];
    $value = pick([0, 7, -3, '12', 1.5, 'text', '', true, false, null, [1, ['a' => 2]], new ArrayObject([1]), str_repeat('long ', 900)]);
    [$ttl, $by, $tags] = [pick([600, 600, 86400 * 40, null, 0, -5]), pick([1, 1, 5, '2']), pick([['a'], ['b'], ['a', 'b']])];
    $limiter = fn ($cache) => new Illuminate\Cache\RateLimiter($cache);
    $sessions = fn ($cache) => new Illuminate\Session\CacheBasedSessionHandler($cache, 120);
    $steps = [
        'get' => fn ($cache) => [$cache->get($key, 'default'), $cache->has($key)],
        'many' => fn ($cache) => $cache->many([$key, 'absent', 7]),
        'put' => fn ($cache) => $cache->put($key, $value, $ttl),
        'putMany' => fn ($cache) => $cache->putMany([$key => $value, 7 => 'seven'], $ttl),
        'add' => fn ($cache) => $cache->add($key, $value, $ttl),
        'forever' => fn ($cache) => $cache->forever($key, $value),
        'forget' => fn ($cache) => $cache->forget($key),
        'pull' => fn ($cache) => $cache->pull($key),
        'remember' => fn ($cache) => $cache->remember($key, 600, fn () => $value),
        'touch' => fn ($cache) => method_exists($cache, 'touch') ? $cache->touch($key, $ttl ?? 60) : null,
        'increment' => fn ($cache) => [$cache->increment("n$key", $by), $cache->get("n$key")],
        'decrement' => fn ($cache) => $cache->decrement("n$key", $by),
        'set a counter' => fn ($cache) => $ttl ? $cache->put("n$key", (int) $by, 600) : $cache->forget("n$key"),
        'lock' => fn ($cache) => $cache->lock($lock, $ttl > 0 ? '600' : 0, $owner)->get(),
        'release' => fn ($cache) => $cache->restoreLock($lock, $owner)->release(),
        'force' => fn ($cache) => $cache->lock($lock)->forceRelease(),
        'owner' => fn ($cache) => $cache->restoreLock($lock, $owner)->isOwnedByCurrentProcess(),
        'refresh' => fn ($cache) => method_exists(Illuminate\Cache\Lock::class, 'refresh') ? $cache->restoreLock($lock, $owner)->refresh(900) : null,
        'tagged put' => fn ($cache) => $cache->tags($tags)->put($key, $value, 600),
        'tagged get' => fn ($cache) => $cache->tags($tags)->get($key),
        'tagged flush' => fn ($cache) => $cache->tags($tags)->flush(),
        'limit' => fn ($cache) => [$limiter($cache)->attempt("r$key", 3, fn () => 'ran', 600), $limiter($cache)->remaining("r$key", 3)],
        'unlimit' => fn ($cache) => $limiter($cache)->clear("r$key"),
        'session' => fn ($cache) => [$sessions($cache)->read("s$key"), $ttl ? $sessions($cache)->write("s$key", $owner) : $sessions($cache)->destroy("s$key")],
        'prefix' => fn ($cache) => $by === 5 ? $cache->getStore()->setPrefix($owner) : null,
    ];
    $name = array_rand($steps);
    return ["$name $key", mt_rand(0, 300) ? $steps[$name] : fn ($cache) => $cache->flush()];
}

$steps = 0;
foreach (CLIENTS as $client) {
    $names = array_keys(serversFor($client, 5));
    $rows = laravelRows($names);
    $stock = $client === 'memcached' ? ['driver' => 'memcached', 'servers' => [$rows[4]]] : ['driver' => 'redis'];
    $ours = ['driver' => 'chash', 'servers' => array_slice($rows, 0, 4), 'timeout' => 20]
        + ($client === 'memcached' ? [] : ['protocol' => 'redis', 'options' => ['client' => $client]]);
    $previous = ['servers' => array_slice($rows, 0, 3), 'layout' => 'memcachedModula'];
    foreach ([[], ['copies' => 2, 'failover' => true], ['previous' => $previous], ['previous' => $previous, 'stage' => 'overlap', 'copies' => 2]] as $seed => $form) {
        $manager = laravelCache(['stock' => $stock, 'ours' => $form + $ours], redis: ['client' => $client, 'default' => $rows[4]]);
        $caches = [$manager->store('stock'), $manager->store('ours')];
        array_map(fn ($name) => $client === 'memcached' ? plainMemcached([$name])->flush() : connectToRedis($name)->flushAll(), $names);
        mt_srand($seed);
        for ($step = 0; $step < 800; $step++, $steps++) {
            [$what, $run] = randomStep();
            $results = array_map(fn ($cache) => serialize($run($cache)), $caches);
            same($results[0], $results[1], "$client, form $seed, step $step: $what");
            // Laravel's Redis driver flushes the whole database, and the store only its own prefix.
            if ($client !== 'memcached' && connectToRedis($names[4])->dbSize() === 0) {
                array_map(fn ($name) => connectToRedis($name)->flushAll(), $names);
            }
        }
        same([], $GLOBALS['laravelLog']->take(), $client);
    }
}
echo "$steps steps\n";
?>
--EXPECT--
9600 steps
