--TEST--
With failover everything works while a server is out, and nothing stale is read after it returns
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

foreach (CLIENTS as $index => $client) {
    $servers = serversFor($client, 4);
    [$ring, $log, $bad] = [ringOf($servers), new Lines(), current($servers)];
    $copies = [1, 2, 1][$index];
    $host = fn ($ring, $log = new Lines()) => cacheOn($client, $ring, copies: $copies, failover: true, timeout: 0.4, logger: $log);
    $cache = $host($ring, $log);
    [$written, $deleted, $untouched] = array_chunk($own = keysOn($ring, $bad->address, 60), 20);
    $read = fn ($cache, $keys) => array_values(array_unique($cache->getMultiple($keys)));
    $awaitReturn = function () use ($cache, $log) {
        eventually(fn () => $cache->get('any') ?? preg_grep('/is back/', $log->lines), 'back');
        return $log->take();
    };
    $cache->setMultiple(array_fill_keys($own, 'old'));

    // A short outage, of which another host first hears after it is over.
    $bad->hang();
    $cache->get($own[0]);
    same([true, true], [$cache->setMultiple(array_fill_keys($written, 'new')), $cache->deleteMultiple($deleted)], $client);
    [$lockName, $counter] = keysOn($ring, $bad->address, 2, 'other');
    $other = $host(clone $ring);
    same([true, null, 1, 2], [(bool) $cache->lock($lockName, 60), $other->lock($lockName, 60), $cache->increment($counter), $other->increment($counter)], $client);
    same([['new'], [null]], [$read($other, $written), $read($other, $deleted)], $client);
    $bad->resume();
    usleep(2_100_000);
    $late = $host(clone $ring);
    same([[$copies > 1 ? 'new' : null], [null], ['old']], [$read($late, $written), $read($late, $deleted), $read($late, $untouched)], $client);
    show($awaitReturn());

    // A second outage finds nothing of the first.
    $cache->setMultiple(array_fill_keys($written, 'newer'));
    $ring->markDown($bad->address);
    same([$copies > 1 ? 'newer' : null], $read($cache, $written), $client);
    $cache->setMultiple(array_fill_keys($untouched, 'marked'));
    $ring->markUp($bad->address);
    show($awaitReturn());
    same([$copies > 1 ? 'marked' : null], $read($cache, $untouched), $client);

    // A journal that is lost, and a clear() that was missed, both end in clearing the server.
    $others = array_slice(array_keys($servers), 1);
    $journalsOn = function ($server) use ($client, $bad) {
        $list = ($client === 'memcached' ? plainMemcached([$server]) : connectToRedis($server))->get('chash:outages');
        preg_match('/^\S+ (\d+) 1 /m', $list, $open);
        return ["chash:journal:$bad->address:$open[1]"];
    };
    $causes = [
        fn () => array_map(fn ($server) => plainMemcached([$server])->deleteMulti($journalsOn($server)), $others),
        fn () => array_map(fn ($server) => connectToRedis($server)->del($journalsOn($server)), $others),
        fn () => $cache->clear(),
    ];
    $cache->setMultiple(array_fill_keys($own, 'old'));
    $ring->markDown($bad->address);
    same([true, true], [$cache->deleteMultiple($deleted), (bool) $causes[$index]()], $client);
    $ring->markUp($bad->address);
    show(array_slice($awaitReturn(), -1));
    same([null], $read($cache, $deleted), $client);

    array_map(fn ($server) => $server->stop(signal: 9), array_slice($servers, 0, 3));
    foreach (keys(30, 'last') as $key) {
        // With two copies, state waits for its own servers.
        $holdsState = $copies === 1 || in_array(array_key_last($servers), $ring->lookupList($key, 2));
        $results = [(bool) $cache->lock($key, 9)?->release(), $cache->set($key, 1), $cache->increment($key) === 2];
        same([$holdsState, true, $holdsState], $results, "$client, $key on the last server");
    }
    end($servers)->stop(signal: 9);
    show([$cache->get('last1'), $cache->set('k', 1), $cache->delete('k'), $cache->increment('k'), $cache->lock('k', 9), $cache->clear()]);
}
?>
--EXPECT--
["warning chash: server S is out: it did not answer in time","notice chash: server S is back; 40 keys were deleted there"]
["warning chash: server S is out: it is marked down","notice chash: server S is back; 20 keys were deleted there"]
["notice chash: server S is back; it was cleared"]
[null,false,false,false,null,false]
["warning chash: server S is out: it did not answer in time","notice chash: server S is back; 40 keys were deleted there"]
["warning chash: server S is out: it is marked down","notice chash: server S is back; 20 keys were deleted there"]
["notice chash: server S is back; it was cleared"]
[null,false,false,false,null,false]
["warning chash: server S is out: it did not answer in time","notice chash: server S is back; 40 keys were deleted there"]
["warning chash: server S is out: it is marked down","notice chash: server S is back; 20 keys were deleted there"]
["notice chash: server S is back; it was cleared"]
[null,false,false,false,null,false]
