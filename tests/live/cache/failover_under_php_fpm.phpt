--TEST--
The workers of a php-fpm share an outage through APCu, and a host without APCu agrees with them
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

ignoreLeaksOfChildren();
$servers = serversFor('memcached', 4);
[$ring, $bad] = [ringOf($servers), current($servers)];
$page = '<?php require "' . ROOT . '/examples/autoload.php";
    $ring = new CHash\ConsistentHash(' . var_export(array_keys($servers), true) . ', CHash\Layout::rendezvous());
    $cache = CHash\Cache\ShardedCache::memcached($ring, copies: 2, persistentId: "app", failover: true);
    $isWritten = !isset($_GET["value"]) || $cache->set($_GET["key"], $_GET["value"]);
    echo json_encode([$isWritten, $cache->get($_GET["key"]), array_sum(array_column($cache->stats(), "failures"))]);';
$folder = scratch(['page.php' => $page]);
$fpm = startFpm($folder, ['extension' => [...MEMCACHED, 'apcu'], 'error_log' => "$folder/log"], workers: 4);
$request = fn (...$query) => json_decode(fastCgi($fpm, "$folder/page.php", http_build_query($query)));
$keys = keysOn($ring, $bad->address, 120);
array_map(fn ($key) => $request(key: $key, value: 'old'), $keys);

$bad->hang();
$answers = array_merge(...inParallel(4, fn ($i) => array_map(fn ($key) => $request(key: $key, value: 'new'), array_slice($keys, 25 * $i, 25))));
same([[true], ['new']], [array_unique(array_column($answers, 0)), array_unique(array_column($answers, 1))]);
same(true, count(array_filter(array_column($answers, 2))) < 20, 'few requests meet the failure');
$commandLine = cacheOn('memcached', $ring, copies: 2, failover: true, timeout: 0.3);
show(array_count_values($commandLine->getMultiple($keys)));

$bad->resume();
eventually(fn () => $request(key: 'any') && str_contains(file_get_contents("$folder/log"), 'is back'), 'back');
show(array_count_values(array_map(fn ($key) => $request(key: $key)[1], $keys)));
echo preg_replace('/^\[.*?\] |127\S+ /m', '', file_get_contents("$folder/log"));
?>
--EXPECTF--
{"new":100,"old":20}
{"new":100,"old":20}
chash: server is out: it did not answer in time (cache: memcached, id app)
chash: server is back after %f s; 100 keys were deleted there (cache: memcached, id app)
