--TEST--
After READONLY the next call connects anew, and so reaches the server that the name now stands for
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/peers.inc';

[$demoted, $promoted] = [startRedis(scratch()), startRedis(scratch())];
connectToRedis($demoted->address)->rawCommand('REPLICAOF', '127.0.0.1', explode(':', LocalServer::freeAddress())[1]);
$writes = [
    'a command' => fn ($cache) => $cache->set('a', 1),
    'the script' => fn ($cache) => $cache->setMultiple(['a' => 1, 'b' => 2]),
    'several parts' => fn ($cache) => $cache->deleteMultiple(keys(1200, 'k')),
];
foreach (['phpredis', 'predis'] as $client) {
    foreach ($writes as $what => $write) {
        foreach ([null, 'kept'] as $id) {
            $name = proxyTo($target = fileWith($demoted->address));
            $cache = cacheOn($client, ringOf([$name->address]), persistentId: $id, logger: $log = new Lines());
            $cache->get('a');
            file_put_contents($target, $promoted->address);
            same([false, true], [$write($cache), $write($cache)], "$client, $what, $id");
            same(['warning chash: server S refused an item: the server is a read-only replica (READONLY)'], $log->take(), "$client, $what");
        }
    }
    echo "$client\n";
}
?>
--EXPECT--
phpredis
predis
