--TEST--
The store reads its entry, takes over from the stock drivers with their counters, and holds up under several processes
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/laravel.inc';

$servers = serversFor('memcached', 4);
$rows = laravelRows(array_keys($servers));
$redis = laravelRows(array_keys(serversFor('phpredis', 3)));
$entry = fn (array $more = []) => $more + ['driver' => 'chash', 'servers' => $rows, 'timeout' => '20'];
$store = fn (array $entry) => laravelCache(['it' => $entry], redis: ['client' => 'phpredis', 'options' => ['prefix' => 'db-'], 'default' => $redis[0]])->store('it');
$old = ['servers' => array_slice($rows, 0, 3), 'layout' => 'memcachedModula'];
$stock = ['driver' => 'memcached'] + $old;
$takeovers = [
    [$stock, $entry($old)],
    [$stock, $entry(['previous' => $old])],
    [$stock, $entry(['previous' => $old, 'stage' => 'prepare'])],
    [$entry($old), $entry(['previous' => $old, 'stage' => 'overlap'])],
    [['driver' => 'redis'], $entry(['protocol' => 'redis', 'servers' => $redis, 'options' => ['prefix' => 'db-'], 'previous' => ['servers' => [$redis[0]]]])],
];
foreach ($takeovers as $index => $entries) {
    [$before, $after] = array_map($store, $entries);
    $after->flush();
    array_map(fn ($key) => $before->forever($key, 7) && $before->put("v$key", [1], 600) && $before->lock("l$key", 60)->get(), $keys = keys(40));
    $results = array_map(fn ($key) => [$after->increment($key), $after->get("v$key"), $after->lock("l$key", 60)->get(), $after->forget("v$key"), $before->get("v$key")], $keys);
    same([[8, [1], false, true, null]], array_unique($results, SORT_REGULAR), "takeover $index");
    $index === 1 && same([-1], array_unique(array_map(fn ($key) => lifetimeOn('memcached', ringOf($servers)->lookup("app:$key"), "app:$key"), $keys)));
    $index === 2 && same([8], array_unique(array_map($before->get(...), $keys)), 'the stock driver sees what the first stage writes');
}

$twoCopies = $entry(['copies' => '2']);
$store($twoCopies)->putMany(array_fill_keys(keys(100, 'token'), 1), 600);
$results = inParallel(4, function () use ($store, $twoCopies) {
    $limiter = new Illuminate\Cache\RateLimiter($cache = $store($twoCopies));
    array_map(fn () => $limiter->hit('login', 600), range(1, 250));
    return count(array_filter(keys(100, 'token'), $cache->forget(...)));
});
// RateLimiter itself sets a counter back to 1 when two first hits meet, and so loses a few.
near(995, $store($twoCopies)->get('login'), 5);
show(array_sum($results));

$cache = $store($entry(['servers' => [['down' => true] + $rows[0], ['down' => '0'] + $rows[1]]]));
$cache->putMany(array_fill_keys(keys(20, 'marked'), 1), 60);
show([count(array_filter($cache->many(keys(20, 'marked')))), array_values(array_column($cache->getCache()->stats(), 'hits'))]);
show(array_keys($store($entry(['servers' => [['host' => '127.0.0.1', 'port' => null]]]))->getCache()->stats()));

$cache = $store($entry(['failovr' => true, 'servers' => [['zoen' => 'a'] + $rows[3]], 'timeout' => 0.2]));
end($servers)->hang();
$cache->get('k');
show($GLOBALS['laravelLog']->take());
same(3, count(preg_grep('/ \(cache: it\)$/', $GLOBALS['laravelLog']->whole)), 'each line names the store');
$mistakes = [['protocol' => 'mongo'], ['timeout' => 'soon'], ['copies' => 0], ['failover' => 'maybe'], ['stage' => 'overlap'],
    ['previous' => $old, 'stage' => 'done'], ['previous' => ['layout' => 'standard']], ['layout' => ['standard', 'size' => 1]], ['servers' => ['a:1']],
    ['servers' => [['host' => 'a', 'port' => 'x']]], ['options' => [Memcached::OPT_NOREPLY => true]], ['protocol' => 'redis', 'options' => ['database' => -1]]];
array_map(fn ($mistake) => refusal(fn () => $store($entry($mistake))), $mistakes);
?>
--EXPECT--
100
[20,[0,20]]
["127.0.0.1:11211"]
["warning chash: the cache's entry has the unknown key 'failovr'","warning chash: the cache's entry has the unknown key 'servers.*.zoen'","warning chash: server S is out: it did not answer in time"]
CHash\Cache\InvalidArgumentException: The cache's 'protocol' must be 'memcached' or 'redis'
CHash\Cache\InvalidArgumentException: The cache's 'timeout' must be a number of seconds above 0, and at most a day
CHash\Cache\InvalidArgumentException: The cache's 'copies' must be at least 1
CHash\Cache\InvalidArgumentException: The cache's 'failover' must be true or false
CHash\Cache\InvalidArgumentException: The cache's 'stage' needs 'previous'
CHash\Cache\InvalidArgumentException: The cache's 'stage' must be 'prepare', 'overlap' or 'finish'
CHash\Cache\InvalidArgumentException: The cache's entry has no 'previous.servers'
CHash\Cache\InvalidArgumentException: The cache's 'layout' cannot be used: Unknown named parameter $size
CHash\Cache\InvalidArgumentException: The cache's 'servers' cannot be used: each must be an array
CHash\Cache\InvalidArgumentException: The cache's 'servers' cannot be used: The 'port' of row 0 must be a whole number from 0 to 65535
CHash\Cache\InvalidArgumentException: The cache's 'options' cannot be used: With OPT_NOREPLY or OPT_BUFFER_WRITES, no write could be confirmed
CHash\Cache\InvalidArgumentException: The cache's 'options' cannot be used: The option 'database' must be a whole number from 0 up
