<?php

declare(strict_types=1);

namespace CHash\Backend\Psr16;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use Closure;
use Psr\SimpleCache\CacheInterface;

/**
 * Gives each server a PSR-16 cache of the application's.
 *
 * @internal
 */
final class Psr16Connector implements Connector
{
    /**
     * @param array<mixed>|(Closure(string): mixed) $caches by server, each a cache or a function that makes one
     * @param Closure(string, mixed): CacheInterface $check takes a server and what it was given, and may throw
     */
    public function __construct(private readonly array|Closure $caches, private readonly Closure $check)
    {
    }

    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend
    {
        $source = is_array($this->caches) ? $this->caches[$server] ?? null : $this->caches;
        return new Psr16Backend($server, $source, $this->check);
    }

    public function encode(array $values): array
    {
        return $values;
    }

    public function protocol(): Protocol
    {
        return Protocol::Psr16;
    }

    public function prefix(): string
    {
        return '';
    }

    public function identity(): string
    {
        return 'psr-16';
    }
}
