<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

/**
 * The answer to a request for a lock. A conflict means that it is held.
 *
 * @internal
 */
final class Grant
{
    /** @param array<string, ?string> $versions for the release */
    public function __construct(public readonly Outcome $outcome, public readonly array $versions)
    {
    }
}
