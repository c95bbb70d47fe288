--TEST--
Input past each limit is refused under a 64 MB memory_limit, and short stored data claims no memory
--INI--
memory_limit=64M
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

// A debug build has a header on each allocation, and before PHP 8.2 this test's own lists take twice the room.
if (PHP_DEBUG || PHP_VERSION_ID < 80200) {
    ini_set('memory_limit', '128M');
}

$endless = function () {
    for ($i = 0;; $i++) {
        yield dechex($i) . '.';
    }
};
$manyNames = fn () => 's' . implode("\ns", range(0, 2 ** 20));
$calls = [
    fn () => new ConsistentHash(['a' => 2 ** 24 + 1], Layout::standard(1)),
    fn () => new ConsistentHash(['a' => 1e6], Layout::ring(Hasher::callback(fn () => exit('called')))),
    fn () => new ConsistentHash($endless()),
    fn () => new ConsistentHash($endless(), Layout::ketama()),
    fn () => new ConsistentHash($endless(), Layout::standard(1)),
    fn () => new ConsistentHash(array_fill(0, 2 ** 20 + 1, 'a')),
    fn () => new ConsistentHash([str_repeat('n', 20 << 20)]),
    fn () => ConsistentHash::fromString(str_repeat(' ', (16 << 20) + 1)),
    fn () => ConsistentHash::fromString($manyNames()),
    fn () => ConsistentHash::fromString($manyNames(), Layout::standard(1)),
    fn () => ConsistentHash::fromString("\xff\xfe" . str_repeat("\x2d\x4e", (8 << 20) - 1)),
    fn () => ConsistentHash::fromString(str_repeat("a\n", 8 << 20), Layout::standard(1)),
    fn () => (new Flexihash\Flexihash(null, 2 ** 40))->addTarget('a'),
];
foreach ($calls as $call) {
    ob_start();
    refusal($call);
    echo preg_replace('/"(n|中){20,}/u', '"', ob_get_clean());
    gc_mem_caches();
}

$stored = (new ConsistentHash(['a' => 2 ** 18], Layout::flexihash()))->__serialize();
$stored['servers'][0]['cleared'] = [2 ** 24 - 1];
$before = memory_get_usage();
$ring = unserialize('O:20:"CHash\ConsistentHash"' . substr(serialize($stored), 1));
show([$ring->getWeight('a'), memory_get_usage() - $before < 10_000]);
?>
--EXPECT--
CHash\Exception: Server "a" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server "a" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server "19999." would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server "19999." would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: The ring would pass its limit of 1048576 servers; split the fleet over several rings
CHash\Exception: The ring would pass its limit of 1048576 servers; split the fleet over several rings
ValueError: Server name "..." has 20971520 bytes, and the limit is 1024; use a shorter name
CHash\Exception: The server list has 16777217 bytes, and the limit is 16 MiB; is it the right file?
CHash\Exception: Server list, line 104858, column 1: Server "s104857" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Server list, line 1048577, column 1: The ring would pass its limit of 1048576 servers; split the fleet over several rings
CHash\Exception: Server list, line 1, column 1: Server name "..." has 25165821 bytes, and the limit is 1024; use a shorter name
CHash\Exception: Server list, line 1048577, column 1: The ring would pass its limit of 1048576 servers; split the fleet over several rings
Flexihash\Exception: Server "a" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
[262144.0,true]
