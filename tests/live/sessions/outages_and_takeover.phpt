--TEST--
No login is lost to a dead server or to a takeover from the native handlers, and an unreadable session is never emptied
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Session\Handler;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/sessions.inc';

$logIn = fn ($handler, $count) => array_map(fn ($i) => visit($handler, '', fn () => $_SESSION['user'] = str_repeat('ann', 1000)), range(1, $count));
$loggedIn = fn ($handler, $ids) => count(array_filter($ids, fn ($id) => isset(sessionData($handler, $id)['user'])));
foreach (CLIENTS as $client) {
    $servers = serversFor($client, 4);
    [$names, $ring, $bad] = [array_keys($servers), ringOf($servers), current($servers)];

    $three = array_slice($names, 0, 3);
    $native = $client === 'memcached' ? ['memcached', implode(',', $three)] : ['redis', 'tcp://' . implode(',tcp://', $three)];
    $old = new ConsistentHash($three, $client === 'memcached' ? Layout::memcached(false) : Layout::redisSessions());
    $staged = fn ($stage) => new Handler(cacheOn($client, $ring, previous: $old, stage: $stage));
    $ids = [...$logIn($native, 40), ...$logIn($staged(Stage::Prepare), 10)];
    $counts = [$loggedIn($staged(Stage::Prepare), $ids), $loggedIn($native, $ids), $loggedIn($staged(Stage::Overlap), array_slice($ids, 0, 5))];
    $layouts = ['--old-layout', $client === 'memcached' ? 'memcached-consistent' : 'redis-sessions', '--new-layout', 'rendezvous'];
    output(connectedCommand('sync', implode(',', $three), implode(',', $names), '--protocol', $native[0], ...$layouts));
    show([...$counts, $loggedIn(new Handler(cacheOn($client, $ring)), $ids)]);

    $single = fn ($failover) => new Handler(cacheOn($client, $ring, timeout: 0.3, failover: $failover));
    $log = new Lines();
    $cache = cacheOn($client, $ring, copies: 2, timeout: 0.3, failover: true, logger: $log);
    $double = new Handler($cache, prefix: 'double.');
    [$own, $copied] = [$ring->groupByServer($ids)[$bad->address][0], $logIn($double, 40)];
    $bad->hang();
    show([sessionData($single(false), $own), sessionData($single(true), $own), $loggedIn($double, $copied), $loggedIn($handler = $single(true), $logIn($handler, 20))]);
    array_map(fn ($id) => visit($double, $id, session_destroy(...)), array_slice($copied, 20));
    $bad->resume();
    eventually(fn () => $cache->get('any') ?? preg_grep('/is back/', $log->lines), 'back');
    show([$loggedIn($single(true), [$own]), $loggedIn($double, $copied)]);
    end($servers)->stop(signal: 9);
    show([$loggedIn($double, $copied), array_unique(preg_replace('/,.*/', '', takeWarnings()))]);
}
?>
--EXPECT--
[50,50,5,50]
[false,false,40,20]
[1,20]
[20,["chash: the session's servers cannot be read"]]
[50,50,5,50]
[false,false,40,20]
[1,20]
[20,["chash: the session's servers cannot be read"]]
[50,50,5,50]
[false,false,40,20]
[1,20]
[20,["chash: the session's servers cannot be read"]]
