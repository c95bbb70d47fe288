--TEST--
A lock that is copied while it is half taken is not left behind, and one that its owner holds is not freed
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedLockStore;
use CHash\Cache\Stage;
use Symfony\Component\Lock\Key;

require __DIR__ . '/peers.inc';
require __DIR__ . '/../../support/laravel.inc';

$servers = [memcachedWith(), memcachedWith()];
[$old, $new] = array_column($servers, 'address');
$copying = proxyTo(fileWith($new), ['/^add (.*)\r\n(.*)\r\n/m' => "set \$1 noreply\r\n\$2\r\n\$0"]);
$moving = fn ($to) => cacheOn('memcached', ringOf([$to]), previous: ringOf([$old]), stage: Stage::Overlap);
$entry = fn ($to, $stage) => ['driver' => 'chash', 'servers' => laravelRows([$to]), 'previous' => ['servers' => laravelRows([$old])], 'stage' => $stage];
$laravel = laravelCache(['copying' => $entry($copying->address, 'overlap'), 'finish' => $entry($new, 'finish')]);

show([$moving($copying->address)->lock('job', 600), (bool) $moving($new)->lock('job', 600)]);
$lock = $laravel->store('finish')->lock('task');
show([$laravel->store('copying')->lock('task')->get(), $lock->get(), $lock->get(), $lock->isOwnedByCurrentProcess()]);

// A look at the owner copies nothing.
(new ShardedLockStore(cacheOn('memcached', ringOf([$old]))))->save($key = new Key('report'));
show([(new ShardedLockStore($moving($new)))->exists($key), (new ShardedLockStore(cacheOn('memcached', ringOf([$new]))))->exists($key)]);
?>
--EXPECT--
[null,true]
[false,true,false,true]
[true,false]
