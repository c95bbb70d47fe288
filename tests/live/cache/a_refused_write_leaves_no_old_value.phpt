--TEST--
A full server keeps no old value, and the other copy takes its values, sessions and locks
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $servers = serversFor($client, 3);
    $names = array_keys($servers);
    $ring = ringOf($names);
    $setLimit = fn ($bytes, $server = 0) => connectToRedis($names[$server])->config('SET', 'maxmemory', "$bytes");
    foreach ([[1, false], [2, false], [2, true]] as $form => [$copies, $failover]) {
        $make = fn () => cacheOn($client, $ring, copies: $copies, failover: $failover);
        $cache = $make();
        [$one, $two, $held, $free, $added, $token] = keysOn($ring, $names[0], 6, "$form.");
        $id = keysOn($ring, $names[0], 1, "id$form-")[0];
        $cache->setMultiple([$one => 'old', $two => 'old', $token => 1]);
        $holder = $cache->lock($held, 60);
        visitSession(new Handler($cache), $id, 'old');

        $setLimit(1);
        $results = [$cache->set($one, 'new'), $cache->setMultiple([$two => 'new', 'other' => 1]), $cache->get($one), $cache->get($two)];
        $lock = $cache->lock($free, 60);
        array_push($results, (bool) $lock, $make()->lock($free, 60), $cache->lock($held, 60), $cache->add($added, 1), $cache->add($added, 2));
        $copies > 1 && array_push($results, $cache->touch($token, 0), visitSession(new Handler($cache), $id, 'new'));
        same(true, total($cache, 'refusals') > 0, 'the server was full');
        $setLimit(0);
        show([...$results, $make()->lock($free, 60) === null, $cache->get($one), visitSession(new Handler($cache), $id)]);
    }

    // The server that has refused its copies is not believed while the other is out, until a sync has made them.
    foreach ([false, true] as $failover) {
        $options = ['prefix' => $failover ? 'with:' : 'without:'];
        $make = fn () => cacheOn($client, $ring, copies: 2, failover: $failover, options: $options, timeout: SHORT_TIMEOUT);
        [$id, $name, $new] = array_values(array_filter(keys(200, 'both'), fn ($key) => $ring->lookupList($key, 2) === [$names[0], $names[1]]));
        $setLimit(1);
        visitSession(new Handler($make()), $id, 'user');
        $make()->lock($name, 600);
        $setLimit(0);
        $words = [implode(',', $names), '--copies', '2', '--prefix', $options['prefix']];
        $results = [commandReport($client, ['status', ...$words])['servers'][0]['problem']];
        foreach (['before', 'after'] as $time) {
            $servers[$names[1]]->hang();
            $handler = new Handler($cache = $make());
            array_push($results, $handler->validateId($id), $handler->validateId($new), $cache->lock($name, 600));
            $servers[$names[1]]->resume();
            eventually(fn () => commandReport($client, ['sync', ...$words])['exit'] === 0, 'synced');
        }
        show([...$results, visitSession(new Handler($make()), $id)]);
    }

    // So it is after a refresh that it has refused.
    $make = fn () => cacheOn($client, $ring, copies: 2, options: ['prefix' => 'refreshed:'], timeout: SHORT_TIMEOUT);
    $lock = $make()->lock($name, 600);
    $setLimit(1);
    $isRefreshed = $lock->refresh(6000);
    $setLimit(0);
    connectToRedis($names[0])->del("refreshed:$name");
    $servers[$names[1]]->hang();
    same([true, null], [$isRefreshed, $make()->lock($name, 600)], 'a refreshed lock');
    $servers[$names[1]]->resume();

    // A lock that only the full server has is held all the same.
    connectToRedis($names[0])->set($key = keysOn($ring, $names[0], 1, 'alone')[0], 'an owner');
    $setLimit(1);
    show([cacheOn($client, $ring, copies: 2)->lock($key, 60), array_sum(array_map(fn ($name) => connectToRedis($name)->exists($key), $names))]);

    // Servers that fill and empty by turns grant each lock once.
    $winners = inParallel(4, function ($index) use ($client, $ring, $setLimit) {
        $cache = cacheOn($client, $ring, copies: 2, timeout: 20);
        $take = fn ($key) => $setLimit(mt_rand(0, 1)) && $cache->lock($key, 600);
        return array_filter(keys(300, 'race'), $take);
    });
    $counts = array_count_values(array_merge(...$winners));
    show(max($counts));
}, REDIS_CLIENTS);

$ring = ringOf(serversFor('memcached', 2));
$cache = cacheOn('memcached', $ring, copies: 2);
$cache->setMultiple(['a' => 'old', 'b' => 'old']);
$huge = random_bytes(2 << 20);
show([$cache->set('a', $huge), $cache->setMultiple(['b' => $huge, 'c' => 1]), $cache->getMultiple(['a', 'b', 'c'])]);
?>
--EXPECT--
phpredis: [false,false,null,null,false,null,null,false,false,false,null,"old"]
phpredis: [true,true,"new","new",true,null,null,true,false,true,"old",true,"new","new"]
phpredis: [true,true,"new","new",true,null,null,true,false,true,"old",true,"new","new"]
phpredis: ["it has refused copies of sessions or locks; run sync",true,true,null,true,false,null,"user"]
phpredis: ["it has refused copies of sessions or locks; run sync",true,true,null,true,false,null,"user"]
phpredis: [null,1]
phpredis: 1
phpredis: done
predis: [false,false,null,null,false,null,null,false,false,false,null,"old"]
predis: [true,true,"new","new",true,null,null,true,false,true,"old",true,"new","new"]
predis: [true,true,"new","new",true,null,null,true,false,true,"old",true,"new","new"]
predis: ["it has refused copies of sessions or locks; run sync",true,true,null,true,false,null,"user"]
predis: ["it has refused copies of sessions or locks; run sync",true,true,null,true,false,null,"user"]
predis: [null,1]
predis: 1
predis: done
[false,false,{"a":null,"b":null,"c":1}]
