<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

/**
 * What an operation has done with its plans.
 *
 * @internal
 */
final class Effect
{
    /**
     * @param bool $hasChangedKeys whether a copy that the plans could not reach is out of date now
     * @param ?string $formerOwner of a lock that the operation has given up, and that such a copy may still have
     * @param bool $hasProlongedKeys whether such a copy is still right, but may expire too soon
     */
    public function __construct(
        public readonly Outcome $outcome,
        public readonly bool $hasChangedKeys = false,
        public readonly ?string $formerOwner = null,
        public readonly bool $hasProlongedKeys = false,
    ) {
    }

    /** For a write that counts unless a server failed. */
    public static function ofWrite(Outcome $outcome): self
    {
        return new self($outcome, $outcome !== Outcome::Unknown);
    }
}
