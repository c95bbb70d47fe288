--TEST--
Sessions keep their logins and logouts behind a proxy that spreads them over several servers
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Examples\LocalServer;
use CHash\Session\Handler;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/sessions.inc';

foreach (CLIENTS as $client) {
    [$address, $statistics] = [LocalServer::freeAddress(), explode(':', LocalServer::freeAddress())[1]];
    $pool = "pool:\n  listen: $address\n  redis: " . json_encode($client !== 'memcached') . "\n  servers:\n";
    $pool .= implode(preg_filter('/.+/', "   - \$0:1\n", array_keys(serversFor($client, 3))));
    $proxy = new LocalServer([program('nutcracker'), '-c', scratch(['pool.yml' => $pool]) . '/pool.yml', '-a', '127.0.0.1', '-s', $statistics], $address);
    $cache = cacheOn($client, ringOf([$address]));
    $handler = new Handler($cache);
    $prefix = $client === 'memcached' ? 'memc.sess.key.' : 'PHPREDIS_SESSION:';
    $plain = $client === 'memcached' ? plainMemcached([$address]) : connectToRedis($address);

    $ids = array_map(fn () => visit($handler, '', fn () => $_SESSION['n'] = 1), range(1, 30));
    array_map(fn ($id) => visit($handler, $id, fn () => $_SESSION['n']++), $ids);
    $stored = fn () => array_count_values(array_map(fn ($id) => (string) $plain->get($prefix . $id), $ids));
    $before = $stored();
    array_map(fn ($id) => visit($handler, $id, session_destroy(...)), $ids);
    show([$before, $stored(), takeWarnings()]);
}
?>
--EXPECT--
[{"n|i:2;":30},{"":30},[]]
[{"n|i:2;":30},{"":30},[]]
[{"n|i:2;":30},{"":30},[]]
