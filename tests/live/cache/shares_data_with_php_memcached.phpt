--TEST--
On memcached, ShardedCache shares data with a plain client, takes any PSR-16 value, and checks before it writes
--SKIPIF--
<?php

require __DIR__ . '/../../support/live.inc';

needPrograms('memcached');
needExtensions('memcached');
?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../../support/library.inc';

ini_set('error_log', scratch() . '/log');
$names = array_keys(startServers('memcached', 3));
$ring = new ConsistentHash($names, Layout::memcachedModula());
$long = str_repeat('k', 300);
$values = ['false' => false, 'null' => null, '7' => 0.5, 'list' => [1, 'a'], 'large' => str_repeat('x', 100_000)];
foreach ([[], [Memcached::OPT_PREFIX_KEY => 'app.'], [Memcached::OPT_BINARY_PROTOCOL => true]] as $options) {
    [$cache, $plain] = [ShardedCache::memcached($ring, options: $options), plainMemcached($names, $options)];
    same(true, $cache->clear() && $cache->setMultiple($values));
    same(array_values($values), array_map(fn ($key) => $plain->get("$key"), array_keys($values)));
    $plain->set('user:1', 'theirs');
    same('theirs', $cache->withReservedCharacters()->get('user:1'));
    same(
        [false, null, true, 'none'],
        [$cache->get('false', 1), $cache->get('null', 1), $cache->has('null'), $cache->get('x', 'none')],
    );

    $odd = [$long => 1, "{$long}2" => 2, substr($long, 0, 248) => 3, 'a b' => 4, "line\nend" => 5, 'é' => 6];
    same([true, $odd], [$cache->setMultiple($odd), $cache->getMultiple(array_keys($odd))]);
    same([true, false, true], [$cache->delete($long), $cache->has($long), $cache->has("{$long}2")]);
    foreach ([31 * 86400, new DateInterval('P1Y'), PHP_INT_MAX] as $lifetime) {
        same([true, 1], [$cache->set('lasting', 1, $lifetime), $cache->get('lasting')]);
    }
    same(false, $cache->setMultiple(['too large' => random_bytes(2 << 20), 'small' => 1]));
}
foreach ($cache->getMultiple(['7', 'absent'], 'default') as $key => $value) {
    show([$key, $value]);
}

refusal(fn () => $cache->setMultiple(['first' => 1, 'user:1' => 2]));
refusal(fn () => $cache->setMultiple(['first' => 1], '60'));
show($cache->has('first'));
refusal(fn () => ShardedCache::memcached($ring, 0));
refusal(fn () => ShardedCache::memcached($ring, options: [Memcached::OPT_NOREPLY => true]));
refusal(fn () => new ShardedCache(new ConsistentHash(['a', 'b']), ['a' => $cache]));

// A copy is made with add, has its original's lifetime, and does not outlast a delete.
$grown = new ConsistentHash($names);
$moving = ShardedCache::memcached($grown, previous: $ring, persistentId: 'kept');
$key = current(array_filter(keys(50, 'k'), fn ($key) => $grown->lookup($key) !== $ring->lookup($key)));
plainMemcached($names)->set($key, 'old', 5000);
$socket = stream_socket_client("tcp://{$grown->lookup($key)}");
show([$moving->get($key), fwrite($socket, "mg $key t\r\n") && preg_match('/ t(4\d{3}|5000)\b/', fgets($socket))]);
show([$moving->delete($key), $moving->get($key), plainMemcached($names)->get($key)]);
$moving->set($key, 'new') && plainMemcached([$grown->lookup($key)])->delete($key);
show($moving->get($key));

array_map($grown->markDown(...), $names);
show([$moving->get('k'), $moving->set('k', 1), $moving->delete('k')]);
?>
--EXPECT--
["7",0.5]
["absent","default"]
CHash\Cache\InvalidArgumentException: The key "user:1" has one of the characters {}()/\@:, which PSR-16 reserves; withReservedCharacters() gives a cache that accepts them
CHash\Cache\InvalidArgumentException: A lifetime must be null, an int or a DateInterval, string given
false
CHash\Cache\InvalidArgumentException: The number of copies must be at least 1, 0 given
CHash\Cache\InvalidArgumentException: With OPT_NOREPLY or OPT_BUFFER_WRITES, no write could be confirmed
CHash\Cache\InvalidArgumentException: The backend of server "b" must be a PSR-16 cache, null given
["old",true]
[true,null,false]
null
[null,false,false]
