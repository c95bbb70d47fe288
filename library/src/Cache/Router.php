<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Cache\Operation\Clearing;
use CHash\Cache\Operation\Counters;
use CHash\Cache\Operation\Locks;
use CHash\Cache\Operation\Once;
use CHash\Cache\Operation\Reader;
use CHash\Cache\Operation\Writer;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Routing\Routes;
use CHash\Failover\Outages;
use CHash\Pool\Pool;
use Closure;

/**
 * The operations of a cache, on any key. ShardedCache and the adapters check and translate their arguments, and
 * call these.
 *
 * @internal
 */
final class Router
{
    public readonly Reader $reader;

    private function __construct(public readonly Pool $pool, public readonly Routes $routes)
    {
        $this->reader = new Reader($pool, $routes);
    }

    public static function on(Pool $pool, Rings $rings): self
    {
        return new self($pool, new Routes($rings, $pool->hasFailover ? new Outages($pool, $rings) : null));
    }

    /** The same servers, where each key is stored after a prefix that is not hashed. */
    public function withPrefix(string $prefix): self
    {
        return new self($this->pool, new Routes($this->routes->rings, $this->routes->outages, $prefix));
    }

    /** @param Closure(string): string $respell the key under which a plain php-memcached client may have stored ours */
    public function withSpelling(Closure $respell): self
    {
        return new self($this->pool, new Routes($this->routes->rings, $this->routes->outages, '', $respell));
    }

    public function writer(): Writer
    {
        return new Writer($this->pool, $this->routes);
    }

    public function once(): Once
    {
        return new Once($this->pool, $this->routes, $this->writer());
    }

    public function counters(): Counters
    {
        return new Counters($this->pool, $this->routes, $this->writer());
    }

    public function locks(): Locks
    {
        return new Locks($this->pool, $this->routes);
    }

    /** @param string $prefix limits it on Redis; memcached can only be cleared whole */
    public function clear(string $prefix = ''): bool
    {
        return (new Clearing($this->pool, $this->routes, $prefix))->run();
    }
}
