--TEST--
Keys in a Redis Cluster of three masters are where the layout says, before and after slots move
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('redis') || exit('skip needs php-redis');
needPrograms('redis-server', 'redis-cli');
?>
--FILE--
<?php
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$start = fn () => startRedis(
    scratch(),
    '--cluster-enabled',
    'yes',
    '--cluster-port',
    substr(strstr(LocalServer::freeAddress(), ':'), 1),
);
$servers = [$start(), $start(), $start()];
$addresses = array_column($servers, 'address');
$nodes = array_map(connectToRedis(...), $addresses);
$ask = fn ($node, ...$words) => $nodes[$node]->rawCommand('CLUSTER', ...$words);
$manage = fn (...$words) => output([program('redis-cli'), '--cluster', ...$words, '--cluster-yes']);
$settle = function () use ($ask) {
    for ($end = time() + 60; time() < $end; usleep(50_000)) {
        $views = array_map(
            fn ($node) => [str_contains($ask($node, 'INFO'), 'cluster_state:ok'), $ask($node, 'SLOTS')],
            [0, 1, 2],
        );
        if ($views[0][0] && $views[0] == $views[1] && $views[1] == $views[2]) {
            return;
        }
    }
    exit('the cluster has not settled');
};
$import = fn () => imported(scratch(['nodes.txt' => $ask(0, 'NODES')]) . '/nodes.txt');

$manage('create', ...$addresses);
$settle();
mt_srand(1);
$keys = randomKeys(2000);
$client = new RedisCluster(null, $addresses);
// The prefix is hashed too.
$client->setOption(Redis::OPT_PREFIX, 'app:');
array_map(fn ($key) => $client->set($key, 'stored'), $keys);
$keys = preg_filter('/^/', 'app:', $keys);
$before = new ConsistentHash($addresses, Layout::redisCluster());
findInRedis($before, $keys);
findInRedis($import(), $keys);

$manage(
    'reshard',
    $addresses[0],
    '--cluster-from',
    $ask(0, 'MYID') . ',' . $ask(2, 'MYID'),
    '--cluster-to',
    $ask(1, 'MYID'),
    '--cluster-slots',
    '512',
);
$settle();
// A slot on its way has not changed owner.
$ask(0, 'SETSLOT', 5000, 'MIGRATING', $ask(2, 'MYID'));
$after = $import();
findInRedis($after, $keys);
echo $before->diff($after)->moved * 16384, " slots moved\n";
?>
--EXPECT--
512 slots moved
