<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Failover\Drops;
use CHash\Pool\Pool;

/**
 * A lock is a key whose bytes name its owner. It is taken at every location of the key, in both rings. The first and
 * the last stage then give it back in the ring that they do not read: a neighbour with only the other ring could not
 * release it there, and it might never end.
 *
 * @internal
 */
final class AcquireLock implements Operation
{
    private ?Claim $claim = null;
    /** Whether an earlier plan has taken it somewhere, or a server that seemed to fail may have granted it. */
    private bool $mayBeTaken = false;

    public function __construct(
        private readonly Pool $pool,
        private readonly Drops $drops,
        private readonly string $owner,
        private readonly ?int $seconds,
        private readonly bool $isNewOwner,
    ) {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $leftOwner = $this->mayBeTaken ? $this->owner : null;
        if ($this->mayBeTaken) {
            (new ReleaseLock($this->pool, $this->owner, []))->act($plans);
        }
        if (!$plan->knowsAbsence() || StateCopies::mayBeElsewhere($this->drops, $plan)) {
            return new Effect(Outcome::Unknown, formerOwner: $leftOwner);
        }
        $this->claim = new Claim($this->pool, new Item($this->owner), $this->seconds);
        $outcome = StateCopies::claim($this->drops, $plan, $this->claim, $plan->lockOrder());
        if ($this->claim->wasUndone && $this->isNewOwner) {
            // A sync may have copied it while it was half taken.
            (new ReleaseLock($this->pool, $this->owner, []))->act($plans);
        }
        $this->claim->keepOnly($plan->readOrder());
        $this->mayBeTaken = $this->mayBeTaken || $outcome !== Outcome::Conflict;
        return $outcome === Outcome::Done ? Effect::ofWrite($outcome) : new Effect($outcome, formerOwner: $leftOwner);
    }

    /** For a lock that was taken, but cannot be granted after all. */
    public function undo(): void
    {
        $this->claim?->undo();
    }

    /** @return array<string, ?string> by location, for ReleaseLock */
    public function versions(): array
    {
        return $this->claim->versions ?? [];
    }
}
