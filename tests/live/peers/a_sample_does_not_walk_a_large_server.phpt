--TEST--
A sample of a large server's keys has a bounded cost, and leaves the server able to list them all
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Redis\Options;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\Verb;

require __DIR__ . '/peers.inc';

$values = array_fill_keys(keys(30_000), 1);
$onMemcached = fn ($server, $prefix) => (new MemcachedConnector([Memcached::OPT_PREFIX_KEY => $prefix], 10))->connect($server->address);

// With no crawler, a sample that needed a listing would be empty.
foreach (['lru_crawler', 'no_lru_crawler'] as $option) {
    $server = memcachedWith('-o', $option);
    $backend = $onMemcached($server, 'app.');
    ask($backend, Verb::Set, $values);
    eventually(fn () => count($backend->sample(200)) === 200, 'cold keys');
    show([array_diff($backend->sample(200), array_keys($values)), $onMemcached($server, 'other.')->sample(200), $backend->usage()->hits]);
    $option === 'lru_crawler' && same(30_000, count(array_replace(...$backend->keys())), 'a listing after a sample');
    ask($backend, Verb::Clear, ['']);
    same([], $backend->sample(200), 'flushed keys');
}
$server = memcachedWith('-X');
$backend = $onMemcached($server, 'app.');
foreach ([['one' => 1], $values] as $batch) {
    show([ask($backend, Verb::Set, $batch)->isConfirmed(), $backend->sample(200)]);
}

$server = startRedis(scratch());
$redis = connectToRedis($server->address);
$onRedis = fn ($prefix) => (new RedisConnector(new Options(['prefix' => $prefix]), 10))->connect($server->address);
$scans = fn () => (int) substr($redis->info('commandstats')['cmdstat_scan'], strlen('calls='));
ask($onRedis('app.'), Verb::Set, $values);
$sample = $onRedis('app.')->sample(200);
show([count($sample), array_diff($sample, array_keys($values)), $scans()]);
show([$onRedis('other.')->sample(200), $scans()]);
$redis->rawCommand('ACL', 'SETUSER', 'default', '-scan');
show($onRedis('app.')->sample(200));
?>
--EXPECT--
[[],[],0]
[[],[],0]
[true,[]]
[true,[]]
[200,[],1]
[[],11]
[]
