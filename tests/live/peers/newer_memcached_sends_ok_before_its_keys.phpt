--TEST--
Keys are listed on memcached 1.6.43 and later, which send OK first
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;

require __DIR__ . '/peers.inc';

// These are 1.6.45's replies. It is locked while its hash table grows.
$listing = "OK\r\nkey=b exp=-1 la=1798195036 cas=7 fetch=yes cls=1 size=62 flags=0 \nEND\r\n";
$file = fileWith('');
$server = fakeServer('if (fread($client, 100)) { fwrite($client, "VERSION 1.6.45\r\nMN\r\nMN\r\nMN\r\nMN\r\n");
    foreach (unserialize(file_get_contents("' . $file . '")) as $reply) { fgets($client); fwrite($client, $reply); } } fclose($client);');
foreach ([[$listing], ["OK\r\nEND\r\n"], ["OK\r\nERROR locked try again later\r\n", $listing]] as $replies) {
    file_put_contents($file, serialize($replies));
    show([...(new MemcachedConnector([], 10))->connect($server->address)->keys()]);
}
?>
--EXPECT--
[{"b":62}]
[[]]
[{"b":62}]
