<?php

declare(strict_types=1);

namespace CHash\Pool;

/**
 * What a host remembers about its servers.
 *
 * @internal
 */
interface HostMemory
{
    /** False if there is no such entry. */
    public function fetch(string $name): mixed;

    public function store(string $name, mixed $value): void;

    /** True for one caller only, until the entry is deleted. */
    public function add(string $name, mixed $value): bool;

    /** A timer: true for one caller only, and only if its last claim is at least that many seconds old. */
    public function claim(string $name, float $now, float $interval): bool;

    public function delete(string $name): void;
}
