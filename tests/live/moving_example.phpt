--TEST--
On real memcached servers, falling back to the old owner keeps the cache warm and brings nothing stale back
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('memcached');
?>
--FILE--
<?php
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Examples\MemcachedConnection;
use CHash\Examples\MovingCache;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';
require ROOT . '/examples/MovingCache.php';

$printed = output([...php(), ROOT . '/examples/moving.php']);
same(true, str_contains(file_get_contents(ROOT . '/docs/moving.md'), $printed), 'the manual');
echo $printed;

$servers = ['a' => LocalServer::memcached(), 'b' => LocalServer::memcached()];
$connections = array_map(fn ($server) => new MemcachedConnection($server->address), $servers);
[$old, $new] = [new ConsistentHash(['a', 'b'], Layout::memcachedModula()), new ConsistentHash(['a', 'b'])];
[$before, $moving] = [new MovingCache($connections, $old), new MovingCache($connections, $new, $old)];
foreach (keys(100) as $i => $key) {
    $before->set($key, 'old');
    $i % 2 && same('old', $moving->get($key));
    $moving->delete($key);
    same([null, null], [$moving->get($key), $before->get($key)]);

    $before->set($key, 'old');
    $moving->set($key, 'new');
    same('new', $moving->get($key));
    // As if it were evicted.
    $connections[$new->lookup($key)]->delete($key);
    same(null, $moving->get($key));
}
array_map(fn ($server) => $server->stop(signal: 9), $servers);
?>
--EXPECT--
diff() says that 79.7% of the keys move

the new ring alone        20.3% hits
falling back to the old  100.0% hits
then the new ring alone  100.0% hits
