--TEST--
Under php-fpm, a persistent phpredis connection is reused, stays in its database to the end, and is never the application's
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/peers.inc';

ignoreLeaksOfChildren();
$folder = scratch(['page.php' => '<?php require "' . vendorAutoloader() . '"; require "' . ROOT . '/examples/autoload.php";
    $on = fn ($options = []) => CHash\Cache\ShardedCache::redis(new CHash\ConsistentHash([$_GET["server"]]), persistentId: "a",
        options: $options + ["client" => "phpredis"], timeout: $_GET["do"] === "brief" ? 1 : 5);
    $own = function ($timeout) {
        ($redis = new Redis())->pconnect("127.0.0.1", (int) explode(":", $_GET["server"])[1], 5, null, 0, $timeout);
        return $redis;
    };
    final class Late
    {
        public $cache;
        public function __destruct() { $this->cache->delete("destructor"); }
    }
    if ($_GET["do"] === "late") {
        ($cache = $on(["database" => 2]))->get("any");
        // Objects that something else refers to are destroyed in the order of their making.
        $late = $alias = new Late();
        $late->cache = $cache;
        ob_start(fn () => $cache->delete("callback") ? "done" : "failed");
        exit;
    }
    echo json_encode(match ($_GET["do"]) {
        "get" => $on()->get("small"),
        "twice" => $on()->get("twice"),
        "brief" => $on(["username" => "cache", "password" => "secret"])->get("small"),
        "own" => [($redis = $own(30))->rawCommand("ACL", "WHOAMI"), $redis->rawCommand("BLPOP", "absent", "1.2") ?: null],
    });']);

foreach ([[], ['redis.pconnect.pooling_enabled' => 0], ['redis.pconnect.echo_check_liveness' => 0]] as $settings) {
    $what = json_encode($settings);
    $server = startRedis(scratch(), '--user', 'cache', 'on', '>secret', '~*', '+@all');
    $fpm = startFpm($folder, ['extension' => [...MEMCACHED, 'redis', 'mbstring', 'ctype'], 'display_errors' => 1] + $settings);
    // One key is asked for twice, which leaves a reply unread, as a request that dies can.
    $proxy = proxyTo(fileWith($server->address), ['/\*2\s+.3\s+GET\s+.5\s+twice\r\n/' => '$0$0']);
    $request = fn ($do) => fastCgi($fpm, "$folder/page.php", http_build_query(['server' => $proxy->address, 'do' => $do]));
    $redis = connectToRedis($server->address);
    $redis->mset(['small' => 7, 'twice' => 9]);

    same('7', $request('get'), $what);
    $redis->rawCommand('CONFIG', 'RESETSTAT');
    same(['7', '7'], [$request('get'), $request('get')], $what);
    same([0, false], [$redis->info()['total_connections_received'], isset($redis->info('commandstats')['cmdstat_select'])], "$what: reuse");
    same(['9', '7', '7'], [$request('twice'), $request('get'), $request('get')], "$what: a reply left unread");
    same('calls=6', strtok($redis->info('commandstats')['cmdstat_get'], ','), "$what: one read more than was asked for");
    same(['7', '["default",null]'], [$request('brief'), $request('own')], "$what: the application's user and timeout");

    foreach ([2, 0] as $database) {
        $redis->select($database);
        $redis->mset(['destructor' => 1, 'callback' => 1]);
    }
    same(['done', 2], [$request('late'), $redis->exists('destructor', 'callback')], "$what: database 0");
    same([true, 0], [$redis->select(2), $redis->dbSize()], "$what: its own database");
    $fpm->stop();
    echo "$what\n";
}
?>
--EXPECT--
[]
{"redis.pconnect.pooling_enabled":0}
{"redis.pconnect.echo_check_liveness":0}
