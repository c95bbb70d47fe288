--TEST--
sync --prune stops and names a forgotten session prefix or --copies, and still prunes what a resize has left
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $names = array_keys(serversFor($client, 4));
    $three = array_slice($names, 0, 3);
    $empty = fn () => cacheOn($client, ringOf($names))->clear();
    $sync = fn (array $servers, ...$words) => commandReport($client, ['sync', implode(',', $servers), ...$words]);
    $storedOn = fn ($name) => $client === 'memcached' ? count(namesOnMemcached($name)) : connectToRedis($name)->dbSize();
    $stored = fn () => array_sum(array_map($storedOn, $names));
    $fill = fn ($ring, $copies = 1) => cacheOn($client, $ring, copies: $copies)->setMultiple(array_fill_keys(array_map(sha1(...), keys(600)), 1));

    foreach ([['sf_s', 1, 90], ['app:session:', 2, 200], ['sf_s', 2, 60], ['myapp-session-', 1, 90, 48], ['sess', 1, 90]] as $case) {
        [$prefix, $copies, $count, $length] = $case + [3 => 26];
        $empty();
        $fill(ringOf($three), $copies);
        $handler = new Handler(cacheOn($client, ringOf($three), copies: $copies), prefix: $prefix);
        $ids = array_map(fn () => substr(bin2hex(random_bytes(24)), 0, $length), range(1, $count));
        array_map(fn ($id) => visitSession($handler, $id, 'user'), $ids);
        $forgotten = $sync($three, '--prune', '--copies', "$copies");
        contains("--session-prefix '$prefix'", $forgotten['errors'], $prefix);
        $named = $sync($three, '--prune', '--copies', "$copies", '--session-prefix', 'other.', '--session-prefix', $prefix);
        $results = [$forgotten['exit'], $forgotten['copied'], $sync($three, '--copies', "$copies")['exit'], $named['exit'], countLoggedIn($handler, $ids)];
        same([1, 0, 1, 0, $count, $copies * (600 + $count)], [...$results, $stored()], $prefix);
    }

    // The sessions move with their prefix, and their old copies are pruned.
    $lists = [implode(',', $three), implode(',', $names)];
    commandReport($client, ['sync', ...$lists, '--session-prefix', 'sess']);
    $results = [$sync($names, '--prune')['exit'] === 1, $sync($names, '--prune', '--session-prefix', 'sess')['pruned'] > 0];
    same([true, true, 90], [...$results, countLoggedIn(new Handler(cacheOn($client, ringOf($names)), prefix: 'sess'), $ids)], 'a resize');

    // Too few to be sure of are left, and the rest is pruned.
    $empty();
    $fill(ringOf($three));
    commandReport($client, ['sync', ...$lists]);
    $handler = new Handler(cacheOn($client, ringOf($names)), prefix: 'sf_s');
    $isAstray = fn ($id) => ringOf($names)->lookup("sf_s$id") !== ringOf($names)->lookup($id);
    $all = array_map(fn () => bin2hex(random_bytes(13)), range(1, 200));
    $ids = array_slice(array_filter($all, $isAstray), 0, 4);
    array_map(fn ($id) => visitSession($handler, $id, 'user'), $ids);
    $few = $sync($names, '--prune', '--copies', '1');
    same([0, true, 4], [$few['exit'], $few['pruned'] > 100, countLoggedIn($handler, $ids)], 'a few sessions');
    // One that passes for a value would be copied to where no logout deletes it.
    visitSession($handler, current(array_filter($all, fn ($id) => !$isAstray($id))), 'user');
    contains("--session-prefix 'sf_s'", $sync($names)['errors']);

    // Values may start as the sessions do.
    $empty();
    cacheOn($client, ringOf($three))->setMultiple(array_fill_keys(array_map(fn ($key) => 'app.' . md5($key), keys(900)), 1));
    $handler = new Handler(cacheOn($client, ringOf($three)), prefix: 'app.');
    array_map(fn ($id) => visitSession($handler, $id, 'user'), $ids = array_map(md5(...), keys(90, 'id')));
    same([1, 1, 90], [$sync($three)['exit'], $sync($three, '--prune', '--copies', '1')['exit'], countLoggedIn($handler, $ids)], 'a shared prefix');

    $empty();
    $options = [$client === 'memcached' ? Memcached::OPT_PREFIX_KEY : 'prefix' => 'shop:v2:'];
    cacheOn($client, ringOf($three), options: $options)->withReservedCharacters()->setMultiple(array_fill_keys(keys(200, 'user:name:'), 1));
    contains('"shop:v2:" are placed without that', $sync($three, '--prune', '--copies', '1')['errors']);
    same(200, $stored(), 'a forgotten --prefix');

    // One session is enough, with both options forgotten, if neither copy is where its whole name belongs.
    $empty();
    $isAstray = fn ($id) => !in_array(ringOf($names)->lookup("s:$id"), ringOf($names)->lookupList($id, 2));
    visitSession(new Handler(cacheOn($client, ringOf($names), copies: 2), prefix: 's:'), current(array_filter(keys(50, 'id'), $isAstray)), 'user');
    same([1, 2], [$sync($names, '--prune')['exit'], $stored()], 'one session');

    foreach ([[2, 2], [3, 2], [4, 3]] as [$size, $copies]) {
        $empty();
        $fill(ringOf($servers = array_slice($names, 0, $size)), $copies);
        $forgotten = $sync($servers, '--prune');
        contains('--copies', $forgotten['errors']);
        same([1, 600 * $copies], [$forgotten['exit'], $stored()], "$copies copies on $size");
        same([0, 600], [$sync($servers, '--prune', '--copies', '1')['exit'], $stored()], 'one copy from now on');
    }
    $empty();
    $fill(ringOf($three), 2);
    commandReport($client, ['sync', ...$lists, '--copies', '2']);
    same([1, 0, 1200], [$sync($names, '--prune')['exit'], $sync($names, '--prune', '--copies', '2')['exit'], $stored()], 'two copies and a resize');

    // With one copy, what a resize leaves needs no option.
    foreach ([[1, 2, 'rendezvous'], [1, 4, 'rendezvous'], [3, 4, 'rendezvous'], [3, 3, 'standard']] as [$from, $to, $layout]) {
        $empty();
        [$old, $new] = [array_slice($names, 0, $from), array_slice($names, 0, $to)];
        $fill(new ConsistentHash($old, Layout::$layout()));
        commandReport($client, ['sync', implode(',', $old) . ',', implode(',', $new), '--old-layout', $layout]);
        $pruned = $sync($new, '--prune');
        same([0, true, 600], [$pruned['exit'], $pruned['pruned'] > 100, $stored()], "from $from to $to");
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
