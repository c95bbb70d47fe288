--TEST--
No change of a session is lost between our handler and the native one, or the released one
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Session\Handler;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/sessions.inc';

ignoreLeaksOfChildren();
const PROGRAM = '[, $library, $vendors, $protocol, $kind, $id] = $argv;
    $names = array_slice($argv, 6);
    require $vendors;
    spl_autoload_register(fn ($class) => str_starts_with($class, "CHash") && require "$library/src" . strtr(substr($class, 5), "\\\\", "/") . ".php");
    if ($kind === "native") {
        session_module_name($protocol);
        session_save_path($protocol === "redis" ? "tcp://$names[0]" : implode(",", $names));
    } else {
        $ring = new CHash\ConsistentHash($names, CHash\Layout::memcached(false));
        session_set_save_handler(new CHash\Session\Handler(CHash\Cache\ShardedCache::$protocol($ring, (int) $kind, timeout: 20)));
    }
    for ($visit = 0; $visit < 150; $visit++) {
        session_id($id);
        session_start();
        $_SESSION["n"]++;
        session_write_close();
        usleep(200);
    }';
$settings = [
    'extension' => [...MEMCACHED, 'redis'], 'session.use_cookies' => 0, 'session.cache_limiter' => '', 'session.gc_probability' => 0,
    'redis.session.locking_enabled' => 1, 'redis.session.lock_retries' => -1, 'redis.session.lock_wait_time' => 500,
    'memcached.sess_lock_retries' => 100_000, 'memcached.sess_lock_wait_min' => 1, 'memcached.sess_lock_wait_max' => 1,
];

// With several servers phpredis 5.3 leaves its locks behind.
foreach ([['memcached', 3, 'native'], ['phpredis', 1, 'native'], ['memcached', 3, '2'], ['phpredis', 3, '2']] as [$client, $count, $other]) {
    $names = array_keys(serversFor($client, $count));
    $copies = max(1, (int) $other);
    $handler = new Handler(cacheOn($client, new ConsistentHash($names, Layout::memcached(false)), copies: $copies));
    foreach ([$handler->create_sid(), md5($client)] as $id) {
        visitOnce($handler, $id);
        $hosts = [[ROOT, $copies], [ROOT, $copies], [getenv('CHASH_VENDORS') . '/released', $other], [getenv('CHASH_VENDORS') . '/released', $other]];
        $printed = inParallel(4, fn ($index) => output([
            ...php($settings), '-r', PROGRAM, "{$hosts[$index][0]}/library", vendorAutoloader(), $client === 'memcached' ? $client : 'redis', $hosts[$index][1], $id, ...$names,
        ]));
        same([['', '', '', ''], ['n' => 600]], [$printed, sessionData($handler, $id)], "$client beside $other");
    }
    echo "$client\n";
}

function visitOnce($handler, $id)
{
    $handler->read($id);
    $handler->write($id, 'n|i:0;');
    $handler->close();
}
?>
--EXPECT--
memcached
phpredis
memcached
phpredis
