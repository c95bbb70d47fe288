--TEST--
PHP's sessions are in the Redis that the layout, and the imported php.ini, name
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('redis') || exit('skip needs php-redis');
needPrograms('redis-server');
?>
--FILE--
<?php
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$servers = array_map(startRedis(...), array_fill(0, 3, scratch()));
$addresses = array_column($servers, 'address');
ini_set('session.use_cookies', 0);
ini_set('session.cache_limiter', '');
ini_set('session.save_handler', 'redis');

// Output would end the right to start a session.
ob_start();
foreach ([[1, 1], [1, 2], [2, 2], [3, 1, 5]] as $weights) {
    $fleet = array_combine(array_slice($addresses, 0, count($weights)), $weights);
    $path = implode(
        ', ',
        array_map(fn ($address, $weight) => "tcp://$address?weight=$weight", array_keys($fleet), $weights),
    );
    ini_set('session.save_path', $path);
    array_map(fn ($address) => connectToRedis($address)->flushDb(), $addresses);

    // With a shorter id, the handler reads whatever lies past its end.
    $ids = ['abc', ...array_map(fn () => session_create_id(), range(1, 200))];
    foreach ($ids as $id) {
        session_id($id);
        session_start();
        $_SESSION['stored'] = true;
        session_write_close();
    }
    $ini = scratch(['php.ini' => "session.save_handler = redis\nsession.save_path = \"$path\"\n"]) . '/php.ini';
    findInRedis(new ConsistentHash($fleet, Layout::redisSessions()), $ids, 'PHPREDIS_SESSION:');
    findInRedis(imported($ini), $ids, 'PHPREDIS_SESSION:');
    echo 'weights ', implode(', ', $weights), "\n";
}
?>
--EXPECT--
weights 1, 1
weights 1, 2
weights 2, 2
weights 3, 1, 5
