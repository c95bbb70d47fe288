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

    /** True for one caller only. The entry goes by itself after a while, in case that caller dies. */
    public function add(string $name, mixed $value): bool;

    public function delete(string $name): void;
}
