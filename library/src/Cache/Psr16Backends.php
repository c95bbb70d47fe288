<?php

declare(strict_types=1);

namespace CHash\Cache;

use Closure;
use Psr\SimpleCache\CacheInterface;
use stdClass;

/**
 * A PSR-16 cache for each server.
 *
 * @internal
 */
final class Psr16Backends implements Backends
{
    /** The default that tells a miss from a stored null. */
    private readonly stdClass $miss;

    /**
     * @param array<mixed> $caches by server: a cache, or a function that makes one from the server's name
     * @param ?Closure(string): mixed $make for the servers that are not in $caches
     */
    public function __construct(private array $caches, private readonly ?Closure $make)
    {
        $this->miss = new stdClass();
    }

    public function get(string $server, string $key, bool &$found): mixed
    {
        $value = $this->call($server, fn (CacheInterface $cache): mixed => $cache->get($key, $this->miss), $this->miss);
        $found = $value !== $this->miss;
        return $value;
    }

    public function getMany(array $keys): array
    {
        $hits = [];
        foreach ($keys as $server => $own) {
            $hits += $this->call((string) $server, function (CacheInterface $cache) use ($own): array {
                $hits = [];
                foreach ($cache->getMultiple($own, $this->miss) as $key => $value) {
                    if ($value !== $this->miss) {
                        $hits[$key] = $value;
                    }
                }
                return $hits;
            }, []);
        }
        return $hits;
    }

    public function set(string $server, array $values, ?int $seconds): bool
    {
        return $this->call($server, static fn (CacheInterface $cache): bool => count($values) === 1
            ? $cache->set((string) array_key_first($values), reset($values), $seconds)
            : $cache->setMultiple($values, $seconds), false);
    }

    /** PSR-16 has no atomic add, and a plain write could overwrite a newer value. */
    public function addIfPossible(string $server, array $values, int $seconds): void
    {
    }

    public function delete(string $server, array $keys): bool
    {
        return $this->call($server, static fn (CacheInterface $cache): bool => count($keys) === 1
            ? $cache->delete($keys[0])
            : $cache->deleteMultiple($keys), false);
    }

    public function clear(string $server): bool
    {
        return $this->call($server, static fn (CacheInterface $cache): bool => $cache->clear(), false);
    }

    /**
     * Clients report a dead server with exceptions of their own, some as they are constructed.
     *
     * @template Result
     * @param Closure(CacheInterface): Result $use
     * @param Result $onFailure
     * @return Result
     */
    private function call(string $server, Closure $use, mixed $onFailure): mixed
    {
        try {
            return $use($this->cacheOf($server));
        } catch (\Psr\SimpleCache\InvalidArgumentException $mistake) {
            throw $mistake;
        } catch (\Exception) {
            return $onFailure;
        }
    }

    private function cacheOf(string $server): CacheInterface
    {
        $cache = $this->caches[$server] ?? $this->make;
        $cache = $cache instanceof Closure ? $cache($server) : $cache;
        if (!$cache instanceof CacheInterface) {
            throw InvalidArgumentException::backend($server, $cache);
        }
        return $this->caches[$server] = $cache;
    }
}
