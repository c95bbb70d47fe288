<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Failover\Drops;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Stores a value if its key is absent. Of several callers, one is done and the others have a conflict.
 *
 * @internal
 */
final class Add implements Operation
{
    private readonly Claim $claim;

    public function __construct(
        private readonly Pool $pool,
        private readonly Drops $drops,
        mixed $value,
        ?int $seconds,
    ) {
        $this->claim = new Claim($pool, $value, $seconds);
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        // What an earlier plan has taken would be in the way.
        $this->claim->undo();
        $knowsAbsence = $plan->knowsAbsence() && !StateCopies::mayBeElsewhere($this->drops, $plan);
        $outcome = $knowsAbsence ? $this->checkOtherLocations($plan) : Outcome::Unknown;
        if ($outcome === Outcome::Done) {
            $outcome = StateCopies::claim($this->drops, $plan, $this->claim, $plan->writeOrder());
        }
        return $outcome === Outcome::Done
            ? Effect::ofWrite(Deletes::elsewhere($this->pool, $plan, $this->claim->taken))
            : new Effect($outcome);
    }

    /** The primary may lack a key that the others have, if it has just been added or restarted. */
    private function checkOtherLocations(Plan $plan): Outcome
    {
        $others = array_diff_key($plan->readOrder(), array_slice($plan->writeOrder(), 0, 1));
        $replies = $this->pool->run(Verb::Measure, Location::group($others));
        return match (true) {
            $replies->hasHit() => Outcome::Conflict,
            $plan->needsEveryAnswer && $replies->hasFailure() => Outcome::Unknown,
            default => Outcome::Done,
        };
    }
}
