<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

/**
 * A key's value, for a caller that must tell a miss from a failure. If the servers cannot say, the key is neither
 * present nor absent.
 *
 * @internal
 */
final class Reading
{
    /** @param list<string> $unconfirmedOn the servers that say that it is absent, if another copy's has not answered */
    public function __construct(
        public readonly bool $isPresent = false,
        public readonly bool $isAbsent = false,
        public readonly mixed $value = null,
        public readonly bool $isOnStandIn = false,
        public readonly array $unconfirmedOn = [],
        public readonly bool $isUnreadable = false,
    ) {
    }
}
