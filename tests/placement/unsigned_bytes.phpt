--TEST--
With unsignedBytes, a client's hashes read bytes above 127 as PHP's own hash() does, on every CPU
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$names = servers(7);
$plain = keys(300);
$accented = preg_filter('/$/', 'é', $plain);
$owners = fn (Layout $layout, array $keys) => (new ConsistentHash($names, $layout))->lookupMany($keys);

foreach (['one_at_a_time' => 'joaat', 'fnv1_32' => 'fnv132', 'fnv1a_32' => 'fnv1a32', 'fnv1a_64' => 'fnv1a64'] as $hash => $php) {
    $expected = array_map(fn ($key) => $names[hexdec(substr(hash($php, $key), -8)) % 7], $accented);
    same($expected, $owners(Layout::memcachedModula($hash, unsignedBytes: true), $accented), $hash);
    same($expected, $owners(Layout::twemproxy($hash, 'modula', unsignedBytes: true), $accented), $hash);
    same(false, $expected === $owners(Layout::memcachedModula($hash), $accented), $hash);
}

$calls = [
    fn (...$option) => Layout::memcachedModula(...$option),
    fn (...$option) => Layout::memcached(false, ...$option),
    fn (...$option) => Layout::twemproxy(...$option),
    fn (...$option) => Layout::memcache(true, 'fnv', ...$option),
    fn (...$option) => Layout::memcache(true, 'fnv', ...$option, sessions: true, prefix: 'shop:'),
];
foreach ($calls as $layout) {
    $unsigned = $layout(unsignedBytes: true);
    same($owners($layout(), $plain), $owners($unsigned, $plain));
    same(false, $owners($layout(), $accented) === $owners($unsigned, $accented));
    // What does not use the option is stored as it is without it.
    same(serialize($layout()), serialize($layout(unsignedBytes: false)));
    $restored = unserialize(serialize(new ConsistentHash($names, $unsigned)));
    same($owners($unsigned, $accented), $restored->lookupMany($accented));
    show($restored->getLayout());
}
?>
--EXPECT--
{"factory":"memcachedModula","arguments":{"hash":"one_at_a_time","unsignedBytes":true}}
{"factory":"memcached","arguments":{"libketamaCompatible":false,"unsignedBytes":true}}
{"factory":"twemproxy","arguments":{"hash":"fnv1a_64","unsignedBytes":true}}
{"factory":"memcache","arguments":{"hash":"fnv","unsignedBytes":true}}
{"factory":"memcache","arguments":{"hash":"fnv","unsignedBytes":true,"sessions":true,"prefix":"shop:"}}
