--TEST--
chash sync prunes spent stand-ins but no queue, and stops at an outage under a prefix that it was not given
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

$fleet = new LiveFleet('phpredis', 3);
[$first] = $fleet->names;
$sync = fn (...$more) => run(connectedCommand('sync', implode(',', $fleet->names), '--protocol', 'redis', '--layout', 'rendezvous', '--copies', '2', ...$more));

$plain = $fleet->plain($first);
array_map(fn ($queue) => $plain->rPush("app:$queue", 'job'), keys(30, 'queue'));
$plain->set('app:key:chash:outage:12', 'spent');
show([$sync('--prefix', 'app:', '--prune')[0], count($fleet->namesWith('queue')), $fleet->namesWith(':chash:outage:')]);

$cache = $fleet->cache($fleet->ring, copies: 2, options: ['prefix' => 'app:']);
$cache->setMultiple(array_fill_keys(keys(300, 'k'), 'old'));
$fleet->ring->markDown($first);
$cache->deleteMultiple(keys(300, 'k'));
[$status, , $errors] = $sync();
show($status);
same(count($plain->keys('app:k*')), count($fleet->namesWith('app:k')), 'the old values are on that server alone');
echo str_replace($first, 'S', $errors);

// The servers that it does use now have such keys too.
$cache->setMultiple(array_fill_keys(keys(300, 'live'), 'new'));
[$status, $output, $errors] = $sync();
show($status);
echo $output, str_replace($first, 'S', $errors);
?>
--EXPECT--
[0,30,[]]
1
chash: server S was not synced in full: it has an open outage under the prefix "app:"; pass that with --prefix, and clear the cache if keys were copied
1
Nothing was copied or deleted
chash: server S was not synced in full: it has an open outage under the prefix "app:"; pass that with --prefix, and clear the cache if keys were copied
chash: the keys that start with "app:" are placed without that; pass --session-prefix 'app:' if they are sessions, or --prefix if it is in the cache's options; if they belong to another cache, name its prefix with --other-prefix
