--TEST--
chash identify sees through a shared prefix, tries ARM's bytes, and lists the narrower modulos that fit
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/command.inc';

$identify = function ($expression, array $keys, $prefix = '', $size = 5) {
    $ring = new ConsistentHash(servers($size), evaluate($expression));
    $sample = implode(array_map(fn ($key) => "$prefix$key {$ring->lookup($key)}\n", $keys));
    $result = json_decode(output(command('identify', implode(',', servers($size)), '--json'), $sample), true);
    $found = new ConsistentHash(servers($size), evaluate($result['layout']));
    $unseen = preg_filter('/^/', 'x', $keys);
    same($ring->lookupMany($unseen), $found->lookupMany($unseen), $expression);
    same($prefix, $result['prefix'] ?? '', $expression);
    return $result;
};
$ids = array_map(md5(...), keys(1500));

$identify('Layout::memcached(false)', $ids, 'memc.sess.key.');
$identify('Layout::redisSessions()', $ids, 'PHPREDIS_SESSION:');
$identify('Layout::memcache(sessions: true)', $ids);
$identify("Layout::twemproxy('murmur')", keys(1500, 'user:'), 'app:v2:');
$identify('Layout::standard(100)', $ids, 'app/');
$identify("Layout::ring(Hasher::md5(), 50, '{server}_{i}', collision: Collision::Replace)", $ids, 'app:v1:');
show($identify('Layout::memcachedModula()', $ids, 'laravel_cache')['alsoFit']);

$accented = preg_filter('/$/', 'é', $ids);
foreach (['memcachedModula(', 'memcached(false, ', 'twemproxy(', "memcache(true, 'fnv', "] as $start) {
    $results = [
        $identify("Layout::{$start}unsignedBytes: true)", $accented),
        $identify("Layout::{$start}unsignedBytes: false)", $accented),
        $identify("Layout::{$start}unsignedBytes: true)", $ids),
    ];
    show(array_map(fn ($result) => [str_contains($result['layout'], 'unsigned'), isset($result['onArm'])], $results));
}

// On 8 servers, every hash that keeps the low 3 bits fits.
$fitting = $identify('Layout::modulo(Hasher::crc32()->bits(0, 4))', $ids, size: 8)['alsoFit'];
$widths = preg_filter('/^Layout::modulo\(Hasher::crc32\(\)->bits\(0, (\d+)\)\)$/', '$1', $fitting);
sort($widths);
same(range(3, 31), array_map(intval(...), $widths));
show($identify('Layout::modulo(Hasher::md5()->bits(20, 12))', $ids, size: 7)['layout']);

$ring = new ConsistentHash(['a', 'b']);
$sample = implode(array_map(fn ($key) => "?>\e:$key {$ring->lookup($key)}\n", $ids));
printRun(['identify', 'a,b'], $sample);
?>
--EXPECT--
["Layout::twemproxy('one_at_a_time', 'modula')"]
[[true,false],[false,false],[false,true]]
[[true,false],[false,false],[false,true]]
[[true,false],[false,false],[false,true]]
[[true,false],[false,false],[false,true]]
"Layout::modulo(Hasher::md5()->bits(20, 12))"
$ chash identify a,b
$ring = \CHash\ConsistentHash::fromString("a,b", \CHash\Layout::standard());
// This places all 1,500 keys as the sample does.
// Their prefix "?\x3E\x1B:" is not hashed: look up each key without it.
