<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * A backend whose server can hand keys of any type to another server.
 *
 * @internal
 */
interface MovesKeys
{
    /**
     * @param list<string> $keys
     * @return array{int, int, int} how many keys moved, the memory that they took, and how many the target had already
     */
    public function move(array $keys, string $target, bool $isDryRun): array;
}
