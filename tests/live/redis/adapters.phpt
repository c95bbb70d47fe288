--TEST--
Predis 2 and 3 and RedisArray store each key where the ring says, and RedisArray can grow
--SKIPIF--
<?php

require __DIR__ . '/../../support/live.inc';

needPrograms('memcached', 'redis-server');
needExtensions('memcached', 'redis');
needFrameworks();
?>
--FILE--
<?php

use CHash\Adapter\RedisArrayDistributor;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../../support/library.inc';

$names = array_keys(startServers('redis', 4));
$keys = [...keys(200), ...keys(30, '{tag}'), ...keys(30, 'a{}')];
$flush = fn () => array_map(fn ($name) => connectToRedis($name)->flushAll(), $names);
$program = 'require $argv[1]; require $argv[2];
    [$ring, $nodes, $keys] = unserialize(stream_get_contents(STDIN));
    $client = new Predis\Client($nodes, ["cluster" => CHash\Adapter\PredisDistributor::cluster($ring)]);
    $client->pipeline(fn ($pipe) => array_map(fn ($key) => $pipe->set($key, 1), array_slice($keys, 1)));
    $client->set($keys[0], 1);
    echo (int) Predis\Client::VERSION, " ", array_sum(array_map($client->get(...), $keys)), " ";
    try { echo count($client->mget(array_slice($keys, 200, 30))); } catch (Predis\NotSupportedException) { echo "apart"; }
    // PHP would leave the cycles in Predis at exit, for LeakSanitizer to report.
    unset($client);
    gc_collect_cycles();';
foreach (['oldest', 'frameworks'] as $vendor) {
    foreach ([Layout::rendezvous(), Layout::standard()->withHashTag()] as $layout) {
        $ring = new ConsistentHash([$names[0], $names[1], 'alias'], $layout);
        $nodes = ["tcp://$names[2]?alias=alias", "tcp://$names[1]", "tcp://$names[0]"];
        $command = [...php(), '-r', $program, vendorAutoloader($vendor), ROOT . '/examples/autoload.php'];
        echo 'Predis ', output($command, serialize([$ring, $nodes, $keys])), "\n";
        findInRedis($ring, $keys, addresses: ['alias' => $names[2]]);
        $flush();
    }
}

$old = new ConsistentHash(array_slice($names, 0, 3), Layout::rendezvous());
$new = new ConsistentHash($names, Layout::standard());
RedisArrayDistributor::redisArray($old)->mset(array_fill_keys($keys, 'old'));
findInRedis($old, $keys);
$growing = RedisArrayDistributor::redisArray($new, previous: $old);
show(array_count_values(array_map(fn ($key) => $growing->get($key), $keys)));
$flush();
array_map(fn ($key) => $growing->set($key, 'new'), $keys);
findInRedis($new, $keys);
show(array_count_values($growing->mget($keys)));
refusal(fn () => RedisArrayDistributor::redisArray($new, ['previous' => $names]));
?>
--EXPECT--
Predis 2 260 apart
Predis 2 260 30
Predis 3 260 apart
Predis 3 260 30
{"old":260}
{"new":260}
CHash\Exception: The options 'previous' and 'distributor' are set here; pass the old ring as $previous
