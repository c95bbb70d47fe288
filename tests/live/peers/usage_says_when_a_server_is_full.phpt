--TEST--
A server's usage has its limit and its policy, and calls it full only if it cannot evict
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Redis\Options;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\Verb;

require __DIR__ . '/peers.inc';

$describe = fn ($usage) => [$usage->limit, $usage->policy, $usage->evictions > 0, is_int($usage->uptime), $usage->isFull, $usage->fault];
$fill = function ($backend) {
    for ($index = 0; $index < 3000; $index++) {
        if ($refusals = ask($backend, Verb::Set, ["k$index" => random_bytes(4000)])->refusals) {
            return current($refusals);
        }
    }
};

foreach ([[], ['-M'], ['-C']] as $options) {
    $server = memcachedWith('-m', '4', ...$options);
    $backend = (new MemcachedConnector([], 10))->connect($server->address);
    show([$backend->usage()->isFull, $fill($backend), ...$describe($backend->usage())]);
    $binary = (new MemcachedConnector([Memcached::OPT_BINARY_PROTOCOL => true], 10))->connect($server->address);
    same($describe($backend->usage()), $describe($binary->usage()), 'the binary protocol');
}

$server = startRedis(scratch());
$redis = connectToRedis($server->address);
$backend = (new RedisConnector(new Options([]), 10))->connect($server->address);
show($describe($backend->usage()));
$redis->select(3);
$redis->setex('expires', 1000, 'x');
$redis->config('SET', 'maxmemory', '8388608');
show([$backend->usage()->isFull, $fill($backend), ...$describe($backend->usage())]);
// Just below the limit, so that nothing is evicted.
$redis->config('SET', 'maxmemory', (string) (int) (1.015 * $redis->info()['used_memory']));
$isFullUnder = fn ($policy) => $redis->config('SET', 'maxmemory-policy', $policy) ? $backend->usage()->isFull : null;
show(array_map($isFullUnder, ['noeviction', 'allkeys-lru', 'volatile-lru']));
show([$redis->del('expires'), $isFullUnder('volatile-lru')]);
?>
--EXPECT--
[false,null,4194304,"lru",true,true,false,null]
[false,"the server is out of memory",4194304,"noeviction",false,true,true,null]
[false,null,4194304,"lru",true,true,false,"it keeps no versions (CAS); start memcached without -C"]
[null,"noeviction",false,true,false,null]
[false,"the server is out of memory (OOM)",8388608,"noeviction",false,true,true,null]
[true,false,false]
[1,true]
