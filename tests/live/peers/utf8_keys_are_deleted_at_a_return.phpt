--TEST--
A server's return deletes the old value of a UTF-8 key under each of its names
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/twins.inc';

$fleet = new LiveFleet('memcached', 3);
$server = $fleet->names[0];
[$written, $untouched] = $fleet->keysOn([$server], 2, 'clé');
$cache = $fleet->cache(timeout: SHORT_TIMEOUT, logger: $log = new Lines());
$underEachName = fn ($key) => [$fleet->plain($server)->get(digestOf($key)), $fleet->plain($server)->get($key)];
eventually(fn () => $cache->setMultiple([$written => 'old', $untouched => 'old']), 'stored');
same(['old', TAKES_UTF8 ? 'old' : false], $underEachName($written));

$fleet->pause($server);
eventually(fn () => $cache->get($written) === null && $fleet->out() === [$server], 'out');
eventually(fn () => $cache->set($written, 'new') && $cache->get($written) === 'new', 'stored elsewhere');
$fleet->resume($server);
awaitReturn($cache, $log);
show([$underEachName($written), $cache->get($written), $cache->get($untouched)]);
?>
--EXPECT--
[[false,false],null,"old"]
