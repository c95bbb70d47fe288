<?php

declare(strict_types=1);

namespace CHash\Pool;

use function apcu_fetch;

/**
 * The memory that the workers of one php-fpm share. Losing it costs only what it takes to learn the same again.
 *
 * @internal
 */
final class ApcuMemory implements HostMemory
{
    private function __construct(private readonly string $prefix)
    {
    }

    /** @param string $identity the connector's */
    public static function ifEnabled(string $identity): ?self
    {
        return function_exists('apcu_enabled') && apcu_enabled() ? new self("chash:2:$identity:") : null;
    }

    public function fetch(string $name): mixed
    {
        return apcu_fetch($this->prefix . $name);
    }

    public function store(string $name, mixed $value): void
    {
        apcu_store($this->prefix . $name, $value);
    }

    public function add(string $name, mixed $value): bool
    {
        return apcu_add($this->prefix . $name, $value);
    }

    public function claim(string $name, float $now, float $interval): bool
    {
        $microseconds = (int) ($now * 1e6);
        $last = $this->fetch($name);
        return is_int($last)
            ? $microseconds - $last >= $interval * 1e6 && apcu_cas($this->prefix . $name, $last, $microseconds)
            : $this->add($name, $microseconds);
    }

    public function delete(string $name): void
    {
        apcu_delete($this->prefix . $name);
    }
}
