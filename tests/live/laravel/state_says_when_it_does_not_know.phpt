--TEST--
Laravel's sessions and locks outlast cache:clear, and throw where they cannot know
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Cache\UnavailableException;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/laravel.inc';

function orUnknown(Closure $call)
{
    try {
        return $call();
    } catch (UnavailableException) {
        return 'unknown';
    }
}

function tallied(array $results)
{
    $counts = array_count_values(array_map(fn ($result) => is_string($result) ? $result : json_encode($result), $results));
    ksort($counts);
    return $counts;
}

$servers = serversFor('phpredis', 3);
$names = array_keys($servers);
$entry = ['driver' => 'chash', 'protocol' => 'redis', 'servers' => laravelRows($names), 'copies' => 2, 'failover' => true, 'lock_prefix' => 'lock:', 'timeout' => SHORT_TIMEOUT];
$hostWith = fn (array $changes = []) => laravelHost([
    'cache.default' => 'sharded', 'cache.stores.sharded' => $changes + $entry, 'session.driver' => 'chash',
    'cache.stores.first' => ['driver' => 'failover', 'stores' => ['sharded', 'array']],
]);
$logIn = fn ($host, $count) => array_map(fn () => [laravelVisit($host, $id, fn ($session) => $session->put('user', 'ann')), $id][1], range(1, $count));
$users = fn ($host, $ids, $page = null) => tallied(array_map(fn ($id) => orUnknown(fn () => laravelVisit($host, $id, $page ?? fn ($session) => $session->get('user'))), $ids));

foreach (['app:', ''] as $prefix) {
    $host = $hostWith(['prefix' => $prefix]);
    [$cache, $ids] = [$host['cache'], $logIn($host, 24)];
    $lock = $cache->lock('report', 600);
    $results = [$lock->get(), $cache->remember('report', 600, fn () => 'text'), $cache->get('report'), $cache->flush(), $cache->get('report')];
    // A server that misses the flush is cleared at its return.
    $servers[$names[0]]->hang();
    $results[] = $cache->flush();
    $servers[$names[0]]->resume();
    $count = fn () => array_sum(array_map(fn ($name) => count(connectToRedis($name)->keys("session:chash:state:$prefix" . str_repeat('?', 40))), $names));
    eventually(fn () => $cache->get('any') ?? preg_grep('/is back; it was cleared/', $host['log']->lines), 'back');
    show([...$results, $count(), $cache->lock('report')->get(), $lock->release(), $users($host, $ids)]);
}

$host = $hostWith();
$ids = $logIn($host, 40);
array_map(fn ($name) => $servers[$name]->hang(), array_slice($names, 1));
$locks = tallied(array_map(fn ($key) => orUnknown(fn () => $host['cache']->lock($key, 600)->get()), keys(40)));
show(['two are paused', array_keys($users($host, $ids)), array_keys($locks)]);
array_map(fn ($server) => $server->resume(), $servers);
eventually(fn () => $host['cache']->get('any') ?? $users($host, $ids) === ['ann' => 40], 'all logged in');

foreach ([2, 1] as $copies) {
    $host = $hostWith(['copies' => $copies, 'failover' => false, 'prefix' => "full$copies:"]);
    $ids = $logIn($host, 40);
    connectToRedis($names[0])->config('SET', 'maxmemory', '1');
    $jobs = tallied(array_map(fn ($key) => orUnknown(fn () => $host['cache']->lock($key, 600)->get()), keys(40, 'job')));
    $written = $users($host, $ids, fn ($session) => $session->put('user', 'bob') ?? 'bob');
    connectToRedis($names[0])->config('SET', 'maxmemory', '0');
    $read = $users($host, $ids);
    same([$written['bob'], $written['unknown'] ?? 0], [$read['bob'], $read['ann'] ?? 0], 'only a page that failed has lost its write');
    show(["one is full, with $copies", array_keys($jobs), array_keys($written)]);
}

// While a tag's id cannot be read, a write would go under one that is made up.
$cache = $hostWith(['copies' => 1, 'failover' => false, 'prefix' => 'tags:'])['cache'];
$tag = current(array_filter(keys(50, 't'), fn ($tag) => ringOf($names)->lookup($cache->getPrefix() . "tag:$tag:key") === $names[0]));
$servers[$names[0]]->hang();
$writes = fn ($key) => [$cache->tags($tag)->put($key, 1, 60), $cache->tags($tag)->add($key, 1, 60), $cache->tags($tag)->increment($key)];
same([[false, false, false]], array_unique(array_map($writes, keys(12)), SORT_REGULAR), 'tagged writes');

$alone = ['copies' => 1, 'failover' => false, 'servers' => laravelRows([$names[0]])];
$servers[$names[0]]->stop(signal: 9);
[$quiet, $loud] = [$hostWith($alone)['cache'], $hostWith(['throw' => 'true'] + $alone)['cache']];
$calls = [fn ($cache) => $cache->get('k'), fn ($cache) => $cache->put('k', 1, 60), fn ($cache) => $cache->tags('t')->flush(), fn ($cache) => $cache->lock('k')->get(),
    fn ($cache) => $cache->lock('k')->release(), fn ($cache) => $cache->lock('k')->forceRelease(), fn ($cache) => $cache->lock('k')->isOwnedByCurrentProcess()];
$memcached = ['protocol' => 'memcached'] + $alone;
foreach ([$quiet, $loud, $hostWith($memcached)['cache'], $hostWith(['throw' => true] + $memcached)['cache']] as $cache) {
    show(array_map(fn ($call) => orUnknown(fn () => $call($cache)), $calls));
}
// Laravel has had the failover store since 12.
if (class_exists(Illuminate\Cache\FailoverStore::class)) {
    $fallsThrough = fn ($cache) => [$cache->store('first')->put('k', 'kept', 60), $cache->store('first')->get('k')];
    same([[false, null], [true, 'kept']], array_map($fallsThrough, [$quiet, $loud]));
}
?>
--EXPECT--
[true,"text","text",true,null,true,48,false,true,{"ann":24}]
[true,"text","text",true,null,true,48,false,true,{"ann":24}]
["two are paused",["ann","unknown"],["true","unknown"]]
["one is full, with 2",["true"],["bob"]]
["one is full, with 1",["true","unknown"],["bob","unknown"]]
[null,false,false,"unknown","unknown","unknown","unknown"]
["unknown","unknown","unknown","unknown","unknown","unknown","unknown"]
[null,false,false,false,false,null,false]
["unknown","unknown","unknown","unknown","unknown","unknown","unknown"]
