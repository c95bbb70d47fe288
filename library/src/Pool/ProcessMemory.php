<?php

declare(strict_types=1);

namespace CHash\Pool;

/**
 * The memory of one cache object.
 *
 * @internal
 */
final class ProcessMemory implements HostMemory
{
    /** @var array<mixed> */
    private array $entries = [];

    public function fetch(string $name): mixed
    {
        return $this->entries[$name] ?? false;
    }

    public function store(string $name, mixed $value): void
    {
        $this->entries[$name] = $value;
    }

    public function add(string $name, mixed $value): bool
    {
        $isNew = !isset($this->entries[$name]);
        $this->entries[$name] ??= $value;
        return $isNew;
    }

    public function claim(string $name, float $now, float $interval): bool
    {
        $isDue = $now - ($this->entries[$name] ?? -INF) >= $interval;
        if ($isDue) {
            $this->entries[$name] = $now;
        }
        return $isDue;
    }

    public function delete(string $name): void
    {
        unset($this->entries[$name]);
    }
}
