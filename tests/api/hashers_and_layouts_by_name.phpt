--TEST--
Digests, bits and first indexes follow their rules, and an unknown name lists the known ones
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

foreach (['', 'key', str_repeat('long ', 30)] as $text) {
    foreach (['md5' => 12, 'sha1' => 16] as $algorithm => $last) {
        foreach (range(0, $last) as $offset) {
            $words = [
                unpack('N', hash($algorithm, $text, true), $offset)[1],
                unpack('V', hash($algorithm, $text, true), $offset)[1],
            ];
            same(
                $words,
                [
                    Hasher::digest($algorithm, $offset)->hash($text),
                    Hasher::digest($algorithm, $offset, true)->hash($text),
                ],
            );
        }
    }
    foreach ([Hasher::crc32(), Hasher::callback('crc32')] as $hasher) {
        same(
            [crc32($text), crc32($text) >> 16 & 0x7fff],
            [$hasher->bits(0, 32)->hash($text), $hasher->bits(16, 15)->hash($text)],
        );
        same(
            crc32(md5($text)) >> 12 & 0xf,
            unserialize(serialize($hasher->bits(4, 12)->ofMd5()->bits(8, 8)))->hash($text),
        );
    }
}
foreach ([1, 7, 999, 2147483647] as $first) {
    $shifted = fn ($label) => crc32(
        preg_replace_callback('/#(\d+)$/', fn ($number) => '#' . $number[1] + $first, $label)
    ) >> 2;
    $expected = (
        new ConsistentHash(servers(5), Layout::ring(Hasher::callback($shifted), 20, '{server}#{i}'))
    )->lookupMany(keys(500));
    foreach ([Hasher::crc32(), Hasher::callback('crc32')] as $hasher) {
        same(
            $expected,
            (
                new ConsistentHash(
                    servers(5),
                    Layout::ring($hasher->bits(2, 30), 20, '{server}#{i}', firstIndex: $first),
                )
            )->lookupMany(keys(500)),
        );
    }
}

$bad = [
    "Hasher::hashkit('fnv')",
    "Hasher::digest('sha256')",
    "Hasher::digest('md5', 13)",
    'Hasher::md5()->bits(20, 13)',
    'Hasher::md5()->bits(0, 8)->bits(8, 1)',
    'Layout::ring(Hasher::md5(), firstIndex: -1)',
    "Layout::memcachedModula('crc16')",
    "Layout::twemproxy(distribution: 'random')",
    "Layout::memcache(hash: 'md5')",
    "Layout::redisArray(algorithm: 'none')",
    "new ConsistentHash(['a' => 2], Layout::redisArray(false))",
    "new ConsistentHash(['a' => 2], Layout::memcachedModula())",
];
foreach ($bad as $expression) {
    refusal(fn () => evaluate($expression));
}
?>
--EXPECT--
ValueError: CHash\Hasher::hashkit(): Argument #1 ($name) must be one of "one_at_a_time", "md5", "crc16", "crc32", "crc32a", "fnv1_64", "fnv1a_64", "fnv1_32", "fnv1a_32", "hsieh", "murmur", "jenkins"; "fnv" given
ValueError: CHash\Hasher::digest(): Argument #1 ($algorithm) must be "md5" or "sha1", "sha256" given
ValueError: CHash\Hasher::digest(): Argument #2 ($offset) must be from 0 to 12 for md5, 13 given
ValueError: bits() must take at least one of the hasher's bits, and none past the 32nd; shift 20 and width 13 given
ValueError: bits() must take at least one of the hasher's bits, and none past the 32nd; shift 8 and width 1 given
ValueError: CHash\Layout::ring(): Argument #6 ($firstIndex) must be from 0 to 2147483647, -1 given
ValueError: CHash\Layout::memcachedModula(): Argument #1 ($hash) must be one of "one_at_a_time", "md5", "crc32", "fnv1_64", "fnv1a_64", "fnv1_32", "fnv1a_32", "hsieh", "murmur", "jenkins"; "crc16" given
ValueError: CHash\Layout::twemproxy(): Argument #2 ($distribution) must be "ketama" or "modula", "random" given
ValueError: CHash\Layout::memcache(): Argument #2 ($hash) must be "crc32" or "fnv", "md5" given
ValueError: CHash\Layout::redisArray(): Argument #2 ($algorithm) must be one of the names that hash_algos() lists, such as "md5", "sha1" or "xxh32"; "none" given
ValueError: The weight of server "a" must be 1, as this layout has no weights, 2 given
nothing was thrown
