--TEST--
The Laravel store reads the data of Laravel's own during a move, and keeps two copies of values, counters and locks
--SKIPIF--
<?php

require __DIR__ . '/../../support/live.inc';

needPrograms('memcached', 'redis-server');
needExtensions('memcached', 'redis');
needFrameworks();
?>
--FILE--
<?php

require __DIR__ . '/../../support/library.inc';
require __DIR__ . '/../../support/laravel.inc';
require vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks');

$servers = startServers('memcached', 4);
$rows = [];
foreach (rows(array_fill_keys(array_keys($servers), 1)) as $i => [$host, $port]) {
    $rows[] = ['host' => $host, 'port' => "$port", 'weight' => 100, 'zone' => 'zone ' . $i % 2];
}
$old = ['servers' => array_slice($rows, 0, 3), 'layout' => 'memcachedModula'];
$manager = laravelCache([
    'plain' => ['driver' => 'memcached'] + $old,
    'sharded' => ['driver' => 'chash', 'servers' => $rows, 'copies' => 2, 'previous' => $old],
    'ring' => ['driver' => 'chash', 'servers' => $rows, 'layout' => ['standard', 'replicas' => 40], 'prefix' => 'b:'],
    'misspelt' => ['driver' => 'chash', 'servers' => $rows, 'layout' => 'rendevous'],
]);
[$plain, $cache] = [$manager->store('plain'), $manager->store('sharded')];
$holders = fn ($key) => count(
    array_filter(array_keys($servers), fn ($name) => plainMemcached([$name])->get("app:$key"))
);

$values = array_combine(keys(100), range(1, 100));
$plain->putMany($values, 60);
same($values + ['absent' => null], $cache->many([...keys(100), 'absent']));
foreach (keys(30, 'hits:') as $key) {
    $plain->put($key, 5, 60);
    same(
        [false, 7, 4, 4, 2],
        [
            $cache->add($key, 0, 60),
            $cache->increment($key, 2),
            $cache->decrement($key, 3),
            $cache->get($key),
            $holders($key),
        ],
    );
}
show(
    [
        $cache->add('once', 1, 60),
        $cache->add('once', 2, 60),
        $cache->get('once'),
        $holders('once'),
        $cache->increment('absent'),
    ]
);
show(
    [
        $cache->forever('a key', 1),
        $cache->remember('a key', 60, fn () => 2),
        $cache->forget('a key'),
        $cache->get('a key'),
    ]
);

$lock = $cache->lock('job', 60);
show(
    [
        $lock->get(),
        $cache->lock('job', 60)->get(),
        $holders('job') >= 2,
        $cache->restoreLock('job', $lock->owner())->release(),
        $holders('job'),
    ]
);

$cache->tags(['people'])->put('ann', 1, 60);
$cache->tags(['places'])->put('oslo', 2, 60);
$cache->tags(['people'])->flush();
show([$cache->tags(['people'])->get('ann'), $cache->tags(['places'])->get('oslo')]);

$limiter = new Illuminate\Cache\RateLimiter($manager->store('ring'));
show(array_map(fn () => $limiter->attempt('login', 2, fn () => true), range(1, 3)));
refusal(fn () => $manager->store('misspelt'));

$cache->putMany($values, 60);
array_map(fn ($i) => array_values($servers)[$i]->stop(signal: 9), [0, 2]);
same($values, $cache->many(keys(100)), 'after a zone is lost');
?>
--EXPECT--
[true,false,1,2,false]
[true,1,true,null]
[true,false,true,true,0]
[null,2]
[true,true,false]
CHash\Cache\InvalidArgumentException: The cache's 'layout' must name a factory of CHash\Layout
