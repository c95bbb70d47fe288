--TEST--
A value whose class is gone, at any depth, is a miss and spoils no other value
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;

require __DIR__ . '/../../support/symfony.inc';

foreach ([['memcached', Memcached::SERIALIZER_PHP], ['memcached', Memcached::SERIALIZER_IGBINARY], ['phpredis', null], ['predis', null]] as [$client, $serializer]) {
    $fleet = new LiveFleet($client, 1);
    $options = $serializer ? [Memcached::OPT_SERIALIZER => $serializer] : [];
    $newPool = fn () => new ShardedAdapter($fleet->cache(failover: false, options: $options, throw: true), 'app');
    [$keys] = inParallel(1, function () use ($newPool) {
        eval('class Gone { public $name = "x"; } enum Lost { case One; }');
        $values = ['first' => [new ArrayObject([1])], 'top' => new Gone(), 'nested' => [(object) ['in' => new Gone()]], 'case' => [Lost::One], 'last' => new ArrayObject()];
        array_walk($values, fn ($value, $key) => saveEach($newPool(), [$key], $value));
        return array_keys(hitsOf($newPool(), array_keys($values)));
    });
    $pool = $newPool();
    // php-memcached can free the value before such a one twice, which takes a while to crash.
    array_map(fn () => hitsOf($pool, $keys), range(1, 200));
    show([count($keys), array_keys(hitsOf($pool, $keys)), $pool->hasItem('top'), $pool->get('nested', fn () => 'computed'), $pool->getItem('nested')->get()]);
    same('', ini_get('unserialize_callback_func'));
}
?>
--EXPECT--
[5,["first","last"],false,"computed","computed"]
[5,["first","last"],false,"computed","computed"]
[5,["first","last"],false,"computed","computed"]
[5,["first","last"],false,"computed","computed"]
