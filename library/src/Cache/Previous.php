<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\ConsistentHash;

/** The fleet before a resize, if more than its ring differs. Null means as the present fleet. */
final class Previous
{
    /**
     * @param ?int $copies how many servers hold each key there; 1 for a plain client or a native session handler
     * @param ?array<mixed> $options in place of all the cache's own, such as another password or database
     */
    public function __construct(
        public readonly ConsistentHash $ring,
        public readonly ?int $copies = null,
        #[\SensitiveParameter] public readonly ?array $options = null,
    ) {
    }

    /** @return array<string, mixed> without the password */
    public function __debugInfo(): array
    {
        return ['ring' => $this->ring, 'copies' => $this->copies];
    }
}
