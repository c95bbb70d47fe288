<?php

/** The program of a Host. Its arguments are the package's folder, Composer's autoloader, a client and the servers. */

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;

[, $library, $vendors, $client] = $argv;

require __DIR__ . '/failover_children.inc';
require $vendors;

spl_autoload_register(function ($class) use ($library) {
    $file = "$library/src/" . strtr(substr($class, strlen('CHash\\')), '\\', '/') . '.php';
    if (str_starts_with($class, 'CHash\\') && is_file($file)) {
        require $file;
    }
});

final class Application extends Psr\Log\AbstractLogger
{
    private ShardedCache $cache;
    private string $log;

    public function __construct(private readonly string $client, private readonly array $servers)
    {
    }

    public function __call($method, $arguments)
    {
        return $this->cache->$method(...$arguments);
    }

    /** Makes a cache that knows nothing, as a request without APCu has. */
    public function start($copies = 1, $timeout = 5.0)
    {
        $ring = new ConsistentHash($this->servers, Layout::rendezvous());
        $arguments = ['copies' => $copies, 'timeout' => $timeout, 'logger' => $this, 'failover' => true];
        $this->log = '';
        $this->cache = $this->client === 'memcached'
            ? ShardedCache::memcached($ring, ...$arguments)
            : ShardedCache::redis($ring, ...$arguments, options: ['client' => $this->client]);
    }

    public function source()
    {
        return (new ReflectionClass(ShardedCache::class))->getFileName();
    }

    public function logged()
    {
        return $this->log;
    }

    public function log($level, $message, array $context = []): void
    {
        $this->log .= "$message\n";
    }
}

$application = new Application($client, array_slice($argv, 4));
while (true) {
    answerCall($application);
}
