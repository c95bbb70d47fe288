--TEST--
An address is given out once, refuses connections until a server takes it, and can be taken again
--SKIPIF--
<?php require __DIR__ . '/../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/../support/library.inc';

$accepts = fn ($address) => (bool) @stream_socket_client("tcp://$address");
$address = LocalServer::freeAddress();
$states = [$accepts($address)];
$server = LocalServer::memcached($address);
$states[] = $accepts($address);
$server->stop(signal: 9);
$states[] = $accepts($address);

// Linux picks among some 7,000 ports, so about 17 of these would repeat if they were not reserved.
$others = array_map(fn () => LocalServer::freeAddress(), range(1, 500));
same(501, count(array_unique([$address, ...$others])), 'different addresses');

$server->start();
$states[] = $accepts($address);
$server->stop(signal: 9);
same([false, true, false, true], $states, 'whether it accepts connections');
echo "done\n";
?>
--EXPECT--
done
