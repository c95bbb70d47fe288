--TEST--
status exits with 1 for a server that is full, read-only or restarted, and says where one key is
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

foreach (CLIENT_OF_EACH_PROTOCOL as $client) {
    $servers = serversFor($client, 3);
    [$names, $ring] = [array_keys($servers), ringOf($servers)];
    $list = implode(',', $names);
    $status = fn (...$words) => commandReport($client, ['status', $list, '--copies', '2', ...$words]);
    $show = fn ($report) => show([$report['exit'], ...array_column($report['servers'], 'problem')]);
    $cache = cacheOn($client, $ring, copies: 2);
    $cache->setMultiple(array_fill_keys(keys(900, 'k'), 'secret value'), 5000);
    $show($status());

    $servers[$names[1]]->stop(signal: 9);
    $servers[$names[1]]->start();
    $show($status());
    commandReport($client, ['sync', $list, '--copies', '2']);
    $show($status());

    // Two servers that have restarted agree with each other on what was written since.
    array_map(fn ($name) => [$servers[$name]->stop(signal: 9), $servers[$name]->start()], array_slice($names, 1));
    $cache->setMultiple(array_fill_keys(keys(30, 'since'), 1));
    same(2, count(preg_grep('/lacks/', array_map(strval(...), array_column($status()['servers'], 'problem')))), 'two restarts');
    $cache->setMultiple(array_fill_keys(keys(900, 'k'), 'secret value'), 5000);

    // Copies do not expire at the same moment.
    cacheOn($client, ringOf([$names[0]]))->setMultiple(array_fill_keys(keys(300, 'brief'), 1), 3);
    same(0, $status()['exit'], 'keys that are about to expire');

    $key = current(array_filter(keys(900, 'k'), fn ($key) => $ring->lookupList($key, 2) === [$names[0], $names[1]]));
    cacheOn($client, ringOf([$names[1]]))->delete($key);
    cacheOn($client, ringOf([$names[2]]))->set($key, 'stray');
    [$exit, $table] = run(connectedCommand('status', $list, '--copies=2', '--layout=rendezvous', '--protocol', $client === 'memcached' ? $client : 'redis', '--key', $key));
    echo strtr(preg_replace('/ +/', ' ', "$exit $table"), array_combine($names, ['A', 'B', 'C']));
    same(false, str_contains(json_encode($status('--key', $key)), 'secret'), 'the value');
    [$id] = logIn(new Handler($cache, prefix: 'sf_s'), 1);
    $rows = $status('--key', "sf_s$id", '--session-prefix', 'sf_s')['servers'];
    same([$ring->lookupList($id, 2), [true, true]], [array_column($rows, 'server'), array_column($rows, 'has')], 'a session');
}

$redis = connectToRedis($names[0]);
$redis->config('SET', 'maxmemory', '100000');
$show($report = $status());
show(array_intersect_key($report['servers'][0], ['limit' => 1, 'policy' => 1, 'evictions' => 1]));
$redis->config('SET', 'maxmemory', '0');
$redis->rawCommand('REPLICAOF', '127.0.0.1', explode(':', CHash\Examples\LocalServer::freeAddress())[1]);
$show($status());
$redis->rawCommand('REPLICAOF', 'NO', 'ONE');

// A server that evicts is well, although it lacks copies.
$redis->config('SET', 'maxmemory-policy', 'allkeys-lru');
$redis->config('SET', 'maxmemory', (string) ($redis->info()['used_memory'] + 2_000_000));
array_map(fn ($key) => $cache->set($key, str_repeat('x', 5000)), keys(2000, 'large'));
$show($report = $status());
same(true, $report['servers'][0]['evictions'] > 0, 'it has evicted');
$redis->config('SET', 'maxmemory', '0');

$marked = cacheOn($client, (clone $ring)->markDown($names[0]), failover: true);
$fills = array_map(function ($prefix) use ($marked, $status) {
    $marked->setMultiple(array_fill_keys(keys(9000, str_repeat($prefix, 200)), 1));
    return $status()['servers'][0]['journalFill'];
}, ['a', 'b']);
near(0.019, $fills[0], 0.005, 'the journal');
near(2, $fills[1] / $fills[0], 0.3, 'twice the keys');
$marked->set($key, 'new');
show(array_map(fn ($row) => [$row['role'], $row['has'], $row['problem']], commandReport($client, ['status', $list, '--key', $key])['servers']));
?>
--EXPECTF--
[0,null,null,null]
[1,null,"it lacks about 100% of its copies, and started %d s ago; run sync",null]
[0,null,null,null]
0 Server Should have it Has it Size Lifetime Note
A yes, as owner yes 12 B %d,%d s
B yes, as copy no - -
C no yes 5 B forever its value differs from the first
[0,null,null,null]
[1,null,"it lacks about 100% of its copies, and started %d s ago; run sync",null]
[0,null,null,null]
0 Server Should have it Has it Size Lifetime Note
A yes, as owner yes 20 B %d,%d s
B yes, as copy no - -
C no yes 12 B forever its value differs from the first
[1,"it is full, and cannot evict",null,null]
{"limit":100000,"policy":"noeviction","evictions":0}
[1,"it refuses writes: the server is a read-only replica (READONLY)",null,null]
[0,null,null,null]
[["owner",%s,"it is out, so hosts do not read it"],[null,true,null],["stand-in",true,null]]
