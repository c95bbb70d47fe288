<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

/**
 * What `status` shows, as a table or as JSON.
 *
 * @internal
 */
interface Report
{
    /** Whether the command exits with 0. */
    public function isWell(): bool;

    /** @return array<string, mixed> */
    public function toArray(): array;

    /** @return array<string, 'l'|'r'> by heading, the side to which each column is set */
    public function columns(): array;

    /** @return list<list<string>> */
    public function rows(): array;
}
