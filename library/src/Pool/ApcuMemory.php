<?php

declare(strict_types=1);

namespace CHash\Pool;

/**
 * The memory that the workers of one php-fpm share. Losing it costs only what it takes to learn the same again.
 *
 * @internal
 */
final class ApcuMemory implements HostMemory
{
    private const ADDED_SECONDS = 30;

    private function __construct(private readonly string $prefix)
    {
    }

    /** @param string $identity the connector's */
    public static function ifEnabled(string $identity): ?self
    {
        return function_exists('apcu_enabled') && apcu_enabled() ? new self("chash:1:$identity:") : null;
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
        return apcu_add($this->prefix . $name, $value, self::ADDED_SECONDS);
    }

    public function delete(string $name): void
    {
        apcu_delete($this->prefix . $name);
    }
}
