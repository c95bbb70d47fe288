--TEST--
A resize writes the cache's own form on both fleets, and repairs and sync copy any form without its codec
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Protocol;
use CHash\Cache\Previous;
use CHash\Cache\Settings;
use CHash\Cache\Stage;

require __DIR__ . '/forms.inc';

$fleet = new LiveFleet('phpredis', 2);
[$old, $new] = $fleet->names;
[$onOld, $onNew] = array_map(connectToRedis(...), $fleet->names);
$small = ['serializer' => 'igbinary', 'compression' => 'zstd'];

$connector = fn ($options, $previous = null) => (new Settings(Protocol::Redis, $fleet->ring, previous: $previous, options: $options))->connector;
same($connector([])->identity(), $connector($small)->identity());
same($connector([])->identity(), $connector($small, new Previous(ringOf([$old]), options: []))->identity());
refusal(fn () => cacheOn('phpredis', $fleet->ring, previous: new Previous(ringOf([$old]), options: ['compression' => 'gzip'])));

foreach ([[$small, []], [[], $small]] as [$own, $former]) {
    foreach ([0, 1] as $database) {
        $onOld->flushAll();
        $onOld->select($database);
        $previous = new Previous(ringOf([$old]), options: $former + ['database' => $database]);
        $cache = cacheOn('phpredis', ringOf([$new]), previous: $previous, stage: Stage::Prepare, options: $own);
        $cache->set('a', tableRows());
        $cache->add('b', tableRows());
        $cache->setMultiple(['c' => tableRows(), 'd' => tableRows()]);
        show(array_map(formOf(...), $onOld->mget(['a', 'b', 'c', 'd'])));
    }
}

$onOld->flushAll();
$onOld->select(0);
foreach (forms() as $form => $options) {
    cacheOn('phpredis', ringOf([$old]), options: $options)->set($form, tableRows(), 600);
}
$keys = array_keys(forms());
$bytes = $onOld->mget($keys);

$onNew->flushAll();
cacheOn('phpredis', ringOf([$new]), previous: ringOf([$old]), options: ['compression' => 'lz4'])->getMultiple($keys);
same($bytes, $onNew->mget($keys), 'repaired');

// This command has neither phpredis nor igbinary.
$onNew->flushAll();
$bare = php(['auto_prepend_file' => vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks')]);
$chash = fn (...$words) => json_decode(output([...$bare, ROOT . '/bin/chash', ...$words, '--protocol', 'redis', '--layout', 'rendezvous', '--json']), true);
show($chash('sync', "$old,", "$new,")['copied']);
same($bytes, $onNew->mget($keys), 'synced');
same(true, $onNew->ttl('iz') > 0);
contains((string) $onNew->strlen('iz'), json_encode($chash('status', "$new,", '--key', 'iz')), 'its size');
?>
--EXPECT--
CHash\Cache\InvalidArgumentException: The option 'compression' must be 'lz4', 'zstd' or 'lzf' (in the previous fleet's options)
["iz","iz","iz","iz"]
["iz","iz","iz","iz"]
["p-","p-","p-","p-"]
["p-","p-","p-","p-"]
8
