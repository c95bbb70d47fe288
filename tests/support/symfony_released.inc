<?php

/** Makes one call of a pool on the released package, and prints the result. Its one argument is a list, in JSON. */

[$vendors, $client, $servers, $failover, $method, $key, $value] = json_decode($argv[1]) + [5 => '', 6 => null];

require $vendors;

spl_autoload_register(function ($class) {
    $name = strtr(substr($class, strlen('CHash\\')), '\\', '/');
    $file = getenv('CHASH_VENDORS') . "/released/library/src/$name.php";
    if (str_starts_with($class, 'CHash\\') && is_file($file)) {
        require $file;
    }
});

$ring = new CHash\ConsistentHash($servers, CHash\Layout::rendezvous());
$factory = [CHash\Cache\ShardedCache::class, $client === 'memcached' ? 'memcached' : 'redis'];
$cache = $factory($ring, timeout: 5.0, logger: new Psr\Log\NullLogger(), failover: $failover);
$pool = new CHash\Adapter\Symfony\ShardedAdapter($cache, 'app');
echo json_encode(match ($method) {
    'get' => $pool->getItem($key)->get(),
    'save' => $pool->save($pool->getItem($key)->set($value)),
    'delete' => $pool->deleteItem($key),
    'clear' => $pool->clear(),
});
