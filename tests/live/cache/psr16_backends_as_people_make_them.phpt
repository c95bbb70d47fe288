--TEST--
Laravel's repositories and Symfony's connections serve as backends, and a dead one is logged and skipped
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use Symfony\Component\Cache\Adapter\RedisAdapter;
use Symfony\Component\Cache\Psr16Cache;

require __DIR__ . '/../../support/cache.inc';

$repositories = array_map(fn () => new Illuminate\Cache\Repository(new Illuminate\Cache\ArrayStore()), array_flip(['a', 'b', 'c']));
$cache = new ShardedCache(ringOf(['a', 'b', 'c']), $repositories, previous: new ConsistentHash(['a', 'b']));
$values = array_fill_keys(keys(40, 'k'), 1);
show([$cache->setMultiple($values), $cache->set('k1', 1), $cache->getMultiple(keys(40, 'k')) === $values, $cache->delete('absent')]);

$servers = serversFor('phpredis', 3);
[$ring, $dead] = [ringOf($servers), current($servers)];
$makers = [
    'createConnection' => fn ($server) => new Psr16Cache(new RedisAdapter(RedisAdapter::createConnection("redis://$server"))),
    'Predis' => redisBackend(...),
];
foreach ($makers as $name => $make) {
    $dead->stop(signal: 9);
    $cache = new ShardedCache($ring, $make, logger: $log = new Lines());
    $isStored = $cache->setMultiple($values);
    $hits = count(array_filter(array_map($cache->get(...), keys(40, 'k'))));
    same(40 - count($ring->groupByServer(keys(40, 'k'))[$dead->address]), $hits, $name);
    show([$isStored, $cache->clear(), count(preg_grep('/is out: .*refused/', $log->take()))]);
    $dead->start();
    eventually(fn () => $cache->setMultiple($values), 'back');
}

$cache = new ShardedCache($ring, fn () => throw new RuntimeException('no redis://app:hunter2@host?auth=hunter2'), logger: $log);
$log->take();
show([$cache->get('k'), $log->take()]);
refusal(fn () => (new ShardedCache(ringOf(['a']), fn () => 5))->get('k'));
?>
--EXPECT--
[true,true,true,true]
[false,false,1]
[false,false,1]
[null,["warning chash: server S is out: no redis://...@host?auth=..."]]
CHash\Cache\InvalidArgumentException: The backend of server "a" must be a PSR-16 cache, int given
