--TEST--
Two caches with one persistent id both go on after their connection has been dropped
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/peers.inc';

foreach ([['predis', '1'], ['phpredis', '1'], ['phpredis', '0']] as [$client, $isPooling]) {
    ini_set('redis.pconnect.pooling_enabled', $isPooling);
    $server = startRedis(scratch());
    $log = new Lines();
    $on = fn () => cacheOn($client, ringOf([$server->address]), options: ['database' => 2], persistentId: 'kept', logger: $log);
    [$one, $other] = [$on(), $on()];
    same([true, true], [$one->set('a', 1), $other->set('b', 2)], $client);
    same(true, connectToRedis($server->address)->rawCommand('CLIENT', 'KILL', 'TYPE', 'normal') > 0, 'a dropped connection');
    $values = [$one->get('a'), $other->get('b'), $one->get('b')];
    unset($one);
    gc_collect_cycles();
    show([$client, ...$values, $other->get('a'), $log->take()]);
}
?>
--EXPECT--
["predis",1,2,2,1,[]]
["phpredis",1,2,2,1,[]]
["phpredis",1,2,2,1,[]]
