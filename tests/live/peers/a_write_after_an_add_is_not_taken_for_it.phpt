--TEST--
A write that lands between memcached's add and the look at its version is neither overwritten nor deleted
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Stage;

require __DIR__ . '/peers.inc';

[$old, $new] = [memcachedWith(), memcachedWith()];
$another = ['/^add (\S+) .*\r\n.*\r\n(?=mg )/m' => "\$0set \$1 0 0 5 noreply\r\nnewer\r\n"];
$proxy = proxyTo(fileWith($new->address), $another);
$direct = cacheOn('memcached', ringOf([$new->address]));

// A repair takes only a reservation for its own.
$values = ['small' => 'older', 'large' => str_repeat('older', 100)];
cacheOn('memcached', ringOf([$old->address]))->setMultiple($values);
$moving = cacheOn('memcached', ringOf([$proxy->address]), previous: ringOf([$old->address]), stage: Stage::Overlap);
show([$moving->getMultiple(array_keys($values)) === $values, $direct->getMultiple(array_keys($values))]);

// A lock that was broken and taken again at once is the other's.
$lock = cacheOn('memcached', ringOf([$proxy->address]))->lock('job', 600);
show([$lock->release(), $direct->get('job')]);

// An add that is undone takes back only its own value, of any size.
$refusing = proxyTo(fileWith($old->address), ['/^add (\S+) /m' => "set \$1 0 0 1 noreply\r\nx\r\n\$0"]);
$both = cacheOn('memcached', $ring = ringOf([$proxy->address, $refusing->address]), copies: 2);
foreach (array_combine(keysOn($ring, $proxy->address, 2), $values) as $key => $value) {
    show([$both->add($key, $value, 600), $direct->get($key)]);
}
?>
--EXPECT--
[true,{"small":"newer","large":"newer"}]
[false,"newer"]
[false,"newer"]
[false,"newer"]
