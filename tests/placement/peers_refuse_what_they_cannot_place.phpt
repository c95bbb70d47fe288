--TEST--
A name or weight that a peer would read differently is refused
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

foreach ([0, 1.5, 2 ** 31] as $weight) {
    refusal(fn () => new ConsistentHash(['a:1' => $weight], Layout::ketama()));
}
refusal(fn () => new ConsistentHash(['a:1' => 2], Layout::redisArray()));
refusal(fn () => new ConsistentHash(['a:1' => 0], Layout::time33()));
refusal(fn () => new ConsistentHash(['redis'], Layout::predis()));
refusal(fn () => new ConsistentHash(['tcp://redis:6379'], Layout::predis(true)));
refusal(fn () => new ConsistentHash(['cache:'], Layout::memcache()));
refusal(fn () => Layout::twemproxy('sha1'));
show((new ConsistentHash(['/run/redis.sock', '::1:6379'], Layout::predis()))->getServers());
?>
--EXPECT--
ValueError: The weight of server "a:1" must be a whole number from 1 to 2147483647 in this layout, 0 given
ValueError: The weight of server "a:1" must be a whole number from 1 to 2147483647 in this layout, 1.5 given
ValueError: The weight of server "a:1" must be a whole number from 1 to 2147483647 in this layout, 2147483648 given
ValueError: The weight of server "a:1" must be 1, as this layout has no weights, 2 given
ValueError: The weight of server "a:1" must be 1, as this layout has no weights, 0 given
ValueError: Server name "redis" does not fit this layout: Predis knows a server as host:port or by its socket path, with no scheme; for aliases, pass named: true
ValueError: Server name "tcp://redis:6379" does not fit this layout: Predis knows a server as host:port or by its socket path, with no scheme; for aliases, pass named: true
ValueError: Server name "cache:" does not fit this layout: the memcache extension knows a server as host:port
ValueError: CHash\Layout::twemproxy(): Argument #1 ($hash) must be one of "one_at_a_time", "md5", "crc16", "crc32", "crc32a", "fnv1_64", "fnv1a_64", "fnv1_32", "fnv1a_32", "hsieh", "murmur", "jenkins"; "sha1" given
["/run/redis.sock","::1:6379"]
