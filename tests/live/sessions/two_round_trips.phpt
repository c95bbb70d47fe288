--TEST--
A session that the handler has started takes two round trips to each copy, and other sessions no more than four
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/sessions.inc';

foreach (CLIENTS as $client) {
    $fleet = new LiveFleet($client, 4, hasNetwork: true);
    foreach ([1, 2] as $copies) {
        $handler = new Handler($fleet->cache(copies: $copies, failover: false));
        $roundTrips = function ($id, Closure $page) use ($fleet, $handler) {
            $fleet->network->takeCounts();
            same($id, visit($handler, $id, $page));
            return array_values(array_filter(array_column($fleet->network->takeCounts(), 'roundTrips')));
        };
        $ids = array_map(fn () => visit($handler, '', fn () => $_SESSION['n'] = 0), range(1, 40));
        same(4, count(array_filter($fleet->ring->groupByServer($ids))), 'servers with sessions');
        // Now and then the search for an id gives up.
        $changed = array_map(fn ($id) => $roundTrips($id, fn () => $_SESSION['n']++), $ids);
        $onlyRead = array_map(fn ($id) => $roundTrips($id, fn () => same(1, $_SESSION['n'])), $ids);
        foreach ([$changed, $onlyRead] as $counts) {
            atMost(8, 40 - count(array_keys($counts, array_fill(0, $copies, 2))), "$client, $copies: slower sessions");
        }
        foreach (array_map(md5(...), keys(10)) as $id) {
            visitSession($handler, $id, 'n|i:0;');
            atMost(1 + 3 * $copies, array_sum($roundTrips($id, fn () => $_SESSION['n']++)), "$client, $copies: another id");
        }
        same([], [...$fleet->namesWith('_LOCK'), ...$fleet->namesWith('lock.')], 'locks that are left');
    }
    $cache = $fleet->cache();
    visit(new Handler($cache), visit($handler, '', fn () => $_SESSION['n'] = 0), fn () => null);
    same(1, total($cache, 'hits'), 'the hits of a session');
    echo "$client\n";
}

// Most pages leave it to PHP to end the session.
$fleet = new LiveFleet('phpredis', 1, hasNetwork: true);
$handler = new Handler($fleet->cache(failover: false));
$program = 'require $argv[1]; require $argv[2];
    $cache = CHash\Cache\ShardedCache::redis(new CHash\ConsistentHash([$argv[3]]));
    session_set_save_handler(new CHash\Session\Handler($cache));
    session_id("known"); session_start(); $_SESSION["n"]++;';
visitSession($handler, 'known', 'n|i:0;');
$fleet->network->takeCounts();
output([...php(['extension' => [...MEMCACHED, 'redis']]), '-r', $program, vendorAutoloader(), ROOT . '/examples/autoload.php', ...$fleet->names]);
same([2], array_column($fleet->network->takeCounts(), 'roundTrips'), "at the request's end");
same('n|i:1;', visitSession($handler, 'known'));

// A server with twice the weight has twice the sessions, and not four times.
$ring = new CHash\ConsistentHash(['light' => 1, 'heavy' => 2], CHash\Layout::rendezvous());
$operations = cacheOn('memcached', $ring)->operations->inSessions(null);
$ids = array_map(fn () => CHash\Session\NewIds::next($operations), range(1, 6000));
near(2000, count($ring->groupByServer($ids)['light']), 250, 'the share');
same([6000, [strlen(session_create_id())]], [count(array_unique($ids)), array_unique(array_map(strlen(...), $ids))]);
show(takeWarnings());
?>
--EXPECT--
memcached
phpredis
predis
[]
