--TEST--
Symfony and Laravel, set up as they come, store each key where the manual's layout says
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms('memcached', 'redis-server');
needExtensions('memcached', 'redis');
needFrameworks();
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;
use Symfony\Component\Cache\Adapter\MemcachedAdapter;
use Symfony\Component\Cache\Adapter\RedisAdapter;
use Symfony\Component\Cache\Marshaller\DefaultMarshaller;
use Symfony\Component\Cache\Psr16Cache;

require __DIR__ . '/../support/library.inc';
require __DIR__ . '/../support/laravel.inc';
require vendorAutoloader();

$names = array_keys(startServers('memcached', 3));
$values = array_fill_keys($keys = keys(300, 'item.'), 'stored');
$hosts = fn ($names, $weights) => http_build_query(['host' => array_combine($names, $weights)]);

$dsns = [
    'pool' => ['memcached:?' . $hosts($names, ['', '', ''])],
    'hosts' => ['memcached:?' . $hosts($names, [3, '', 2])],
    'paths' => ["memcached://$names[0]/3", "memcached://$names[1]", "memcached://$names[2]?weight=5"],
];
foreach ($dsns as $namespace => $list) {
    $client = MemcachedAdapter::createConnection($list);
    (new Psr16Cache(new MemcachedAdapter($client, $namespace)))->setMultiple($values);
    // The namespace's version is stored under a key of its own.
    $version = (new DefaultMarshaller())->unmarshall($client->get(":$namespace:"));
    $stored = preg_filter('/^/', "$namespace:$version", $keys);
    $file = scratch(['.env' => 'MEMCACHED_URL=' . implode(',', $list)]) . '/.env';
    findInMemcached(imported($file, '--layout', 'memcached'), $stored, "Symfony, $namespace");
    echo "Symfony, memcached: $namespace\n";
}

$row = fn ($row, $weight) => ['host' => $row[0], 'port' => $row[1], 'weight' => $weight];
$servers = array_map($row, rows(array_flip($names)), [100, 100, 300]);
laravelCache(['memcached' => ['driver' => 'memcached', 'servers' => $servers]], 'laravel-cache-')
    ->store('memcached')->putMany($values, 60);
$ring = new ConsistentHash($names, Layout::memcachedModula());
findInMemcached($ring, preg_filter('/^/', 'laravel-cache-', $keys), 'Laravel');
echo "Laravel, memcached\n";

$program = '[$rows, $keys] = unserialize(stream_get_contents(STDIN));
    $client = new Memcached();
    $client->addServers($rows);
    $client->setMulti(array_fill_keys($keys, "stored"));';
$input = serialize([rows(array_fill_keys($names, 1)), $keys]);
output([PHP_BINARY, '-d', 'memcached.default_consistent_hash=1', '-r', $program], $input);
findInMemcached(new ConsistentHash($names, Layout::memcached(false)), $keys, 'default_consistent_hash');
echo "memcached.default_consistent_hash\n";

$names = array_keys(startServers('redis', 3));
// phpredis 5 cannot connect with the `'auth' => null` that Symfony passes.
$withoutAuth = new class ([]) extends RedisArray {
    public function __construct(array $hosts, array $options = [])
    {
        $hosts && parent::__construct($hosts, array_diff_key($options, ['auth' => null]));
    }
};
$options = (int) phpversion('redis') < 6 ? ['class' => $withoutAuth::class] : [];
$client = RedisAdapter::createConnection('redis:?' . $hosts($names, ['', '', '']), $options);
(new Psr16Cache(new RedisAdapter($client, 'pool')))->setMultiple($values);
findInRedis(new ConsistentHash($names, Layout::redisArray(consistent: false)), preg_filter('/^/', 'pool:', $keys));
echo "Symfony, Redis\n";
?>
--EXPECT--
Symfony, memcached: pool
Symfony, memcached: hosts
Symfony, memcached: paths
Laravel, memcached
memcached.default_consistent_hash
Symfony, Redis
