<?php

/** The program of a ReleasedHost. Its arguments are the package's folder, Composer's autoloader and the servers. */

[, $library, $vendors] = $argv;

require __DIR__ . '/../../support/failover_children.inc';
require $vendors;

spl_autoload_register(function ($class) use ($library) {
    $file = "$library/src/" . strtr(substr($class, strlen('CHash\\')), '\\', '/') . '.php';
    if (str_starts_with($class, 'CHash\\') && is_file($file)) {
        require $file;
    }
});

$ring = new CHash\ConsistentHash(array_slice($argv, 3), CHash\Layout::rendezvous());
$application = new class (CHash\Cache\ShardedCache::memcached($ring, timeout: 20.0)) {
    public $lock;

    public function __construct(public readonly object $cache)
    {
    }

    public function __call($method, $arguments)
    {
        return $this->cache->$method(...$arguments);
    }

    public function evaluate($code)
    {
        return eval($code);
    }
};
while (true) {
    answerCall($application);
}
