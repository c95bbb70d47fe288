--TEST--
sync takes the old fleet's own copies, database, prefix and password, and can leave out a dead server
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

$servers = serversFor('phpredis', 4);
$names = array_keys($servers);
$values = array_fill_keys(keys(300, 'k'), 'value');
$hits = fn (array $servers, ...$arguments) => count(array_filter(cacheOn('phpredis', ringOf($servers), ...$arguments)->getMultiple(array_keys($values))));
$sync = fn (array $old, array $new, array $words, $environment = []) => commandReport('phpredis', ['sync', implode(',', $old) . ',', implode(',', $new), ...$words], $environment);
$three = array_slice($names, 0, 3);

$guarded = startRedis(scratch(), '--requirepass', 'hunter2');
cacheOn('phpredis', ringOf([$guarded->address]), options: ['password' => 'hunter2', 'database' => 1])->setMultiple($values);
$report = $sync([$guarded->address], $three, ['--old-database', '1', '--database', '2'], ['CHASH_OLD_PASSWORD' => 'hunter2']);
show([$report['exit'], $report['copied'], $hits($three, options: ['database' => 2])]);

// On the same servers, the old fleet's listing has the new keys too. They are neither copied again nor pruned.
cacheOn('phpredis', ringOf($three))->setMultiple($values);
foreach ([1, 2] as $run) {
    $report = $sync($three, $three, ['--old-prefix', '', '--prefix', 'app:', '--old-copies', '1', '--copies', '2', '--prune']);
    show([$report['exit'], $report['copied'], $report['pruned'], $hits($three), $hits($three, options: ['prefix' => 'app:'])]);
}

$servers[$names[0]]->stop(signal: 9);
$new = array_slice($names, 1);
$words = ['--prefix', 'app:', '--copies', '2'];
$report = $sync($three, $new, [...$words, '--dead', $names[0]]);
show([$sync($three, $new, $words)['exit'], $report['exit'], $report['dead'] === [$names[0]], $hits($new, options: ['prefix' => 'app:'])]);
$status = fn (...$more) => commandReport('phpredis', ['status', ...$more, ...$words])['exit'];
show([$status(implode(',', $three), implode(',', $new), '--dead', $names[0]), $status(implode(',', $new))]);

echo $sync($three, $new, ['--dead', $names[1]])['errors'], $sync($three, $new, ['--old-copies', '1', '--move'])['errors'];
echo commandReport('phpredis', ['sync', implode(',', $new), '--old-copies', '1'])['errors'];
?>
--EXPECTF--
[0,300,300]
[0,600,0,300,300]
[0,0,0,300,300]
[1,0,true,300]
[0,0]
chash: --dead needs a server that is in OLD and not in NEW, which '127.0.0.1:%d' is not
Try 'chash --help'.
chash: --move cannot be used with --old-copies
Try 'chash --help'.
chash: --old-copies needs OLD and NEW
Try 'chash --help'.
