--TEST--
After a php-fpm request has ended in the middle of a batch, its persistent connections give the next no wrong answer
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

ignoreLeaksOfChildren();
$page = '<?php require "' . vendorAutoloader() . '"; require "' . ROOT . '/examples/autoload.php";
    class Dies { public function __wakeup() { str_repeat("x", 1 << 30); } }
    $ring = new CHash\ConsistentHash(explode(",", $_GET["servers"]));
    $cache = $_GET["client"] === "memcached"
        ? CHash\Cache\ShardedCache::memcached($ring, options: [Memcached::OPT_BINARY_PROTOCOL => true], persistentId: "a", timeout: 5)
        : CHash\Cache\ShardedCache::redis($ring, options: ["client" => $_GET["client"], "database" => 1], persistentId: "a", timeout: 5);
    $keys = array_map(fn ($i) => "k$i", range(1, 60));
    echo match ($_GET["do"]) {
        "fill" => (int) $cache->setMultiple(["k1" => new Dies()] + array_fill_keys($keys, 1)),
        "die" => count($cache->getMultiple($keys)),
        "add" => count(array_filter($keys, fn ($key) => $cache->add($key, 2))),
    };';
$folder = scratch(['page.php' => $page]);
$fpm = startFpm($folder, ['extension' => [...MEMCACHED, 'redis', 'mbstring', 'ctype'], 'memory_limit' => '64M', 'display_errors' => 1]);
foreach (CLIENTS as $client) {
    $servers = implode(',', array_keys(serversFor($client, 3)));
    $request = fn ($do) => fastCgi($fpm, "$folder/page.php", http_build_query(['servers' => $servers, 'client' => $client, 'do' => $do]));
    show([$client, $request('fill'), str_contains($request('die'), 'Allowed memory'), $request('add')]);
}
?>
--EXPECT--
["memcached","1",true,"0"]
["phpredis","1",true,"0"]
["predis","1",true,"0"]
