--TEST--
During a resize every command of RedisArray finds its key, and with move both adapters lose no update beside a sync
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Adapter\PredisDistributor;
use CHash\Adapter\RedisArrayDistributor;
use CHash\ConsistentHash;

require __DIR__ . '/../../support/cache.inc';

$servers = serversFor('phpredis', 4);
$names = array_keys($servers);
[$old, $new] = [ringOf(array_slice($names, 0, 3)), ringOf(array_slice($names, 1))];
$flush = fn () => array_map(fn ($name) => connectToRedis($name)->flushAll(), $names);
$array = function ($ring, ...$more) {
    $array = RedisArrayDistributor::redisArray($ring, [], ...$more);
    $array->select(2);
    $array->setOption(Redis::OPT_PREFIX, 'app:');
    return $array;
};
$keys = keys(200);
foreach ([false, true] as $move) {
    $array($old)->mset(array_fill_keys($keys, 5));
    $growing = $array($new, previous: $old, move: $move);
    $each = fn ($command, ...$more) => array_unique(array_map(fn ($key) => $growing->$command($key, ...$more), $keys));
    show([array_unique($growing->mget($keys)), $each('exists'), $each('incr'), $each('set', 'x', ['nx']), $each('get')]);
    same(200, $growing->del($keys));
    same([[false], 4], [$each('get'), count($growing->_hosts())]);
    $array($old)->mset(array_fill_keys($keys, 5));
    $growing = $array($new, previous: $old, move: $move);
    show([$each('set', 'new'), array_unique($array($new)->mget($keys)), $each('del'), $each('get')]);
}
$memory = memory_get_usage();
$large = RedisArrayDistributor::redisArray(new ConsistentHash(servers(300)), previous: new ConsistentHash(servers(299)));
same(true, memory_get_usage() - $memory < 2 << 20, 'memory follows the servers');
$ring = clone $new;
$lost = RedisArrayDistributor::redisArray($ring);
array_map($ring->markDown(...), $ring->getServers());
refusal(fn () => $lost->set('k', 1));
refusal(fn () => $lost->mget(['a', 'b']));
same([0], array_unique(array_map(fn ($name) => connectToRedis($name)->dbSize(), $names)), 'the command was not run');

$nodes = array_map(fn ($name) => "tcp://$name", $names);
$predis = fn (...$arguments) => new Predis\Client($nodes, ['cluster' => PredisDistributor::cluster(...$arguments)]);
$before = RedisArrayDistributor::redisArray($old);
array_map(fn ($i) => $before->setex("n$i", 5000, 10) && $before->hSet("h$i", 'n', 10), range(1, 750));
$results = inParallel(3, function ($index) use ($predis, $old, $new) {
    if ($index === 2) {
        $lists = [implode(',', $old->getServers()), implode(',', $new->getServers())];
        return run(connectedCommand('sync', ...$lists, ...['--layout', 'rendezvous', '--move', '--rate', '3000']))[0];
    }
    $client = $index ? $predis($new, previous: $old, move: true) : RedisArrayDistributor::redisArray($new, previous: $old, move: true);
    foreach ($index ? range(1, 700) : range(700, 1) as $i) {
        $count = fn ($client) => [$client->incr("n$i"), $client->hincrby("h$i", 'n', 1)];
        $index && $i % 2 ? $client->pipeline($count) : $count($client);
    }
    return 0;
});
$after = RedisArrayDistributor::redisArray($new);
$values = array_merge(...array_map(fn ($i) => [$after->get("n$i"), $after->hGet("h$i", 'n')], range(1, 750)));
show([$results, array_count_values($values), connectToRedis($names[0])->dbSize(), min(array_map(fn ($i) => $after->ttl("n$i"), range(1, 750))) > 4000]);

// With `retry`, Predis 3 removes a connection that has failed.
$retry = Predis\Client::VERSION < '3' ? null : new Predis\Retry\Retry(new Predis\Retry\Strategy\NoBackoff(), 1);
$nodes = array_map(fn ($name) => ['host' => '127.0.0.1', 'port' => (int) explode(':', $name)[1], 'retry' => $retry], $new->getServers());
$client = new Predis\Client($nodes, ['cluster' => PredisDistributor::cluster($new), 'parameters' => ['retry' => $retry]]);
$server = $servers[$new->lookup('k')];
$client->set('k', 0);
$server->stop(signal: 9);
try {
    $client->pipeline(fn ($pipe) => $pipe->get('k'));
} catch (Predis\PredisException) {
    $server->start();
    show([(string) $client->set('k', 1), count($client->getConnection())]);
}
refusal(fn () => PredisDistributor::cluster($new, previous: $old));
?>
--EXPECT--
[["5"],[1],[6],[false],["6"]]
[[true],["new"],[1],[false]]
[["5"],[1],[6],[false],["6"]]
[[true],["new"],[1],[false]]
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
[[0,0,0],{"12":1400,"10":100},0,true]
["OK",3]
CHash\Exception: With Predis, the previous ring and move: true go together
