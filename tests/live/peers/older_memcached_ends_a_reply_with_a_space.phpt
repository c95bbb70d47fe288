--TEST--
The backend keeps its contract on memcached 1.6.10 to 1.6.17, whose replies to a delete differ
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; With igbinary, php-memcached 3.2.0 leaks an object whose __wakeup throws.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;

require __DIR__ . '/peers.inc';

// Before 1.6.13, `md` compares the item's version with 0, whichever it is given.
$deletesByZero = ['/^(md \S+ C)\d+/m' => '${1}0'];
foreach (['1.6.10' => $deletesByZero, '1.6.12' => $deletesByZero, '1.6.13' => [], '1.6.17' => []] as $version => $requests) {
    $server = memcachedWith();
    $proxy = proxyTo(fileWith($server->address), $requests, ['/^VERSION \S+/' => "VERSION $version", '/^(HD|EX|NF)\r$/m' => "\$1 \r"]);
    fwrite($socket = stream_socket_client("tcp://$proxy->address"), "md absent\r\n");
    same("NF \r\n", fgets($socket), 'the reply of that version');

    checkBackend(new MemcachedConnector([], 10), $proxy->address, $version, $requests ? ['lifetimes'] : []);
    $cache = cacheOn('memcached', ringOf([$proxy->address]), logger: $log = new Lines());
    show([$version, $cache->lock('job', 100)->release(), (bool) $cache->lock('job', 100), $log->take()]);
}
?>
--EXPECT--
["1.6.10",true,true,[]]
["1.6.12",true,true,[]]
["1.6.13",true,true,[]]
["1.6.17",true,true,[]]
