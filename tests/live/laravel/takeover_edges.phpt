--TEST--
A takeover holds under races, from files and cookies and the released session recipe, and a bad entry names its key
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

require __DIR__ . '/../../support/takeover.inc';

$servers = serversFor('phpredis', 4);
$names = array_keys($servers);
$entry = ['driver' => 'chash', 'protocol' => 'redis', 'servers' => laravelRows(array_slice($names, 0, 3)), 'copies' => 2, 'timeout' => 20];
$hosts = hostsInEachStep('redis', stockRedisAt($names[3]), $entry);

// Each lock and each add() goes to one of the racers: never to two, and never to none.
foreach (array_slice(neighbours(), 0, 4) as $pair) {
    $won = inParallel(4, function ($index) use ($hosts, $pair) {
        $cache = $hosts[$pair[$index % 2]]['cache'];
        $locks = array_filter(keys(150, "lock.$pair[0]."), fn ($key) => $cache->lock($key, 600)->get());
        return [...$locks, ...array_filter(keys(150, "add.$pair[0]."), fn ($key) => $cache->add($key, $index, 600))];
    });
    show([...$pair, count(array_merge(...$won)), count(array_unique(array_merge(...$won)))]);
}

// Once an add() and a write that race have returned, both stages read the same, or one of them misses.
inParallel(2, fn ($index) => array_map(function ($key) use ($hosts, $index) {
    time_nanosleep(0, 2_000_000 - hrtime(true) % 2_000_000);
    $index ? $hosts['overlap']['cache']->add($key, 'added', 600) : $hosts['prepare']['cache']->put($key, 'put', 600);
}, keys(400, 'race')));
same($hosts['prepare']['cache']->many(keys(400, 'race')), $hosts['overlap']['cache']->many(keys(400, 'race')), 'add beside put');

// A claim whose second half fails is given back.
$failing = new class extends Illuminate\Cache\ArrayStore {
    public function lock($name, $seconds = 0, $owner = null)
    {
        return new class ($this, $name, $seconds, $owner) extends Illuminate\Cache\ArrayLock {
            public function release()
            {
                throw new RuntimeException('the old store has failed');
            }
        };
    }

    public function forget($key)
    {
        throw new RuntimeException('the old store has failed');
    }
};
$host = laravelHost(['cache.stores.old' => ['driver' => 'failing'], 'cache.stores.new' => ['previous' => 'old', 'stage' => 'finish'] + $entry]);
$host['cache']->extend('failing', fn () => new Illuminate\Cache\Repository($failing));
refusal(fn () => $host['cache']->store('new')->lock('half')->get());
refusal(fn () => $host['cache']->store('new')->add('half added', 1, 600));
$dead = ['servers' => laravelRows([CHash\Examples\LocalServer::freeAddress()])] + $entry;
$early = hostsInEachStep('redis', stockRedisAt($names[3]), $dead)['prepare']['cache'];
show([$hosts['alone']['cache']->lock('half')->get(), $hosts['alone']['cache']->get('half added'), $early->add('early', 1, 600), $early->get('early')]);

$folder = scratch();
$others = [
    'file' => ['cache.stores.file' => ['driver' => 'file', 'path' => $folder], 'session.files' => $folder],
    'cookie' => ['cache.stores.cookie' => ['driver' => 'array']],
    'memcached' => ['cache.stores.memcached' => ['prefix' => 'other:'] + $entry, 'session.store' => 'memcached'],
];
foreach ($others as $previous => $settings) {
    $hosts = hostsInEachStep($previous, $settings, $entry);
    [$id, $jar, $pages] = [null, [], []];
    foreach ([...STEPS, ...array_reverse(STEPS)] as $step) {
        $hosts[$step]['request']->cookies->replace($jar);
        $pages[] = laravelVisit($hosts[$step], $id, fn ($session) => $session->increment('pages'));
        foreach ($hosts[$step]['cookie']->getQueuedCookies() as $cookie) {
            $jar[$cookie->getName()] = $cookie->getValue();
        }
        $hosts[$step]['cookie']->flushQueuedCookies();
    }
    $hosts['overlap']['cache']->tags('tag')->put('key', $previous, 60);
    show([implode(' ', $pages), $hosts['finish']['cache']->tags('tag')->get('key')]);
}

// The stock session driver clones the store that it is given, and sets its connection.
$onStore = fn ($step) => laravelHost(stockRedisAt($names[3]) + [
    'cache.stores.sharded' => ['previous' => 'redis', 'stage' => $step] + $entry,
    'session.driver' => 'redis',
    'session.store' => $step ? 'sharded' : null,
]);
$id = null;
$visit = function ($step) use ($onStore, &$id) {
    return laravelVisit($onStore($step), $id, fn ($session) => $session->increment('pages'));
};
show(array_map($visit, [null, 'prepare', 'overlap', 'finish', 'overlap', 'prepare', null]));

// On memcached, sessions that have servers of their own outlast a flush.
$rows = array_chunk(laravelRows(array_keys(serversFor('memcached', 4))), 2);
$apart = hostsInEachStep('redis', stockRedisAt($names[3]), ['protocol' => 'memcached', 'servers' => $rows[0]] + $entry);
$id = null;
$visit = function ($step) use ($apart, $rows, $entry, &$id) {
    $apart[$step]['config']->set(['cache.stores.sessions' => ['protocol' => 'memcached', 'servers' => $rows[1]] + $entry, 'session.chash.store' => 'sessions']);
    $apart[$step]['cache']->flush();
    return laravelVisit($apart[$step], $id, fn ($session) => $session->increment('pages'));
};
same([1, 2, 3, 4, 5, 6], array_map($visit, [...STEPS, 'alone']), 'a store for sessions');

// The events are those of one store.
$seen = [];
$hosts['overlap']['events']->listen(Illuminate\Cache\Events\KeyWritten::class, function ($event) use (&$seen) {
    $seen[] = [$event->key, $event->tags];
});
$hosts['overlap']['cache']->put('plain', 1, 60);
$hosts['overlap']['cache']->tags('tag')->put('tagged', 1, 60);
show($seen);

$keysOn = fn () => array_map(fn ($name) => connectToRedis($name)->dbSize(), $names);
$before = $keysOn();
$mistakes = [
    [['previous' => 'sharded']], [['previous' => 'absent']], [['previous' => 'loop']], [['previous' => 7]], [['stage' => 'prepare', 'previous' => '']],
    [['previous' => 'redis', 'stage' => 'done']], [['lock_prefix' => true]], [['lock_prefix' => 'chash:']], [['throw' => 'maybe']],
    [['previous' => 'twin']], [['previous' => 'redis', 'options' => ['database' => 1]]], [['previous' => 'redis', 'options' => ['prefix' => 'laravel-database-']]],
    [['previous' => 'redis', 'prefix' => '']],
    [['previous' => ['copies' => 0] + $entry]], [['previous' => ['options' => ['database' => 'x']] + $entry]], [['previous' => ['protocol' => 'memcached'] + $entry]],
    [[], ['store' => 'redis']], [[], ['store' => 'absent']], [[], ['previous' => 'mongo']], [[], ['previous' => 'chash']], [[], ['stage' => 'overlap']],
    [[], ['previous' => 'redis', 'stage' => 'done']], [[], ['stag' => 'finish']],
];
foreach ($mistakes as $mistake) {
    $host = laravelHost(stockRedisAt($names[0]) + [
        'cache.stores.sharded' => $mistake[0] + $entry,
        'cache.stores.loop' => ['driver' => 'failover', 'stores' => ['array', 'sharded']],
        'cache.stores.twin' => ['copies' => 1] + $entry,
        'session.driver' => 'chash',
        'session.chash' => ($mistake[1] ?? []) + ['store' => 'sharded'],
    ]);
    ob_start();
    refusal(fn () => laravelVisit($host, $id, fn () => null));
    echo str_replace('CHash\Cache\InvalidArgumentException: ', '', ob_get_clean());
}
same($before, $keysOn(), 'nothing was written');

// The rows of a previous fleet have their own copies and options.
$guarded = startRedis(scratch(), '--requirepass', 'hunter2');
$old = ['servers' => laravelRows([$guarded->address]), 'copies' => 1, 'options' => ['password' => 'hunter2', 'database' => 1]] + $entry;
$cache = laravelHost(['cache.stores.old' => $old, 'cache.stores.new' => ['previous' => $old, 'stage' => 'overlap'] + $entry])['cache'];
$cache->store('old')->put('greeting', 'hello', 60);
show($cache->store('new')->get('greeting'));
?>
--EXPECT--
["stock","prepare",300,300]
["prepare","overlap",300,300]
["overlap","finish",300,300]
["finish","alone",300,300]
RuntimeException: the old store has failed
RuntimeException: the old store has failed
[true,null,false,null]
["1 2 3 4 5 6 7 8 9 10","file"]
["1 2 3 4 5 6 7 8 9 10","cookie"]
["1 2 3 4 5 6 7 8 9 10","memcached"]
[1,2,3,4,5,6,7]
[["plain",[]],["tagged",["tag"]]]
The cache's 'previous' leads back to the store 'sharded'; it must name another
The cache's 'previous' names the store 'absent', which is not in config/cache.php
The cache's 'previous' leads back to the store 'sharded'; it must name another
The cache's 'previous' must name a store, or have 'servers' and 'layout'
The cache's 'stage' needs 'previous'
The cache's 'stage' must be 'prepare', 'overlap' or 'finish'
The cache's 'lock_prefix' must be a string
The cache's 'lock_prefix' must not start with 'chash:'
The cache's 'throw' must be true or false
The cache's 'prefix' must not be that of 'twin', or the start of it, since they share a server
The cache's 'options' needs a 'database' of its own, since it shares a server with 'redis'
The cache's 'prefix' must not be that of 'redis', or the start of it, since they share a server
The cache's 'prefix' must not be that of 'redis', or the start of it, since they share a server
The cache's 'previous.copies' must be at least 1
The cache's 'previous.options' cannot be used: The option 'database' must be a whole number from 0 up
The cache's 'previous.protocol' must be the cache's own; to change it, name the old store
The session's 'chash.store' must name a cache store whose driver is 'chash'
The session's 'chash.store' must name a cache store whose driver is 'chash'
The session's 'chash.previous' cannot be used: Driver [mongo] not supported.
The session's 'chash.previous' must name another session driver
The session's 'chash.stage' needs 'previous'
The session's 'chash.stage' must be 'prepare', 'overlap' or 'finish'
The session's 'chash.stag' is unknown; there are 'store', 'previous' and 'stage'
"hello"
