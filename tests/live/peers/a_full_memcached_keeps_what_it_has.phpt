--TEST--
A memcached that cannot evict loses no lock or value to an add, a refresh or a sync that it refuses
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/peers.inc';

$servers = [memcachedWith('-M', '-m', '2', '-I', '512k'), memcachedWith()];
$names = array_column($servers, 'address');
$onFull = cacheOn('memcached', ringOf([$names[0]]));
$lock = $onFull->lock('job', 600);
cacheOn('memcached', ringOf($names), copies: 2)->setMultiple($values = array_fill_keys(keys(50, 'k'), 'value'));

$plain = plainMemcached([$names[0]]);
$filled = 0;
foreach ([1, 20, 45, 70, 100] as $size) {
    while ($plain->set('f' . $filled++, str_repeat('x', $size))) {
        continue;
    }
}
show([$onFull->lock('job', 600), $onFull->lock('job', 600), $lock->refresh(600), $onFull->lock('other', 600), total($onFull, 'refusals')]);
commandReport('memcached', ['sync', implode(',', $names), '--copies', '2']);
show([$onFull->getMultiple(array_keys($values)) === $values, $lock->release()]);
?>
--EXPECT--
[null,null,false,null,4]
[true,true]
