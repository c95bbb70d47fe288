<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Failover\Drops;
use CHash\Pool\Batch;
use CHash\Pool\Pool;

/**
 * Stores a value that must not be lost. Its other copies give way only once one that will last has taken it.
 *
 * @internal
 */
final class SetState implements Operation
{
    public function __construct(
        private readonly Pool $pool,
        private readonly Drops $drops,
        private readonly Item $item,
        private readonly ?int $seconds,
        private readonly bool $mayUseStandIn,
    ) {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        if (!$plan->holdsState() || ($plan->writesToStandIn() && !$this->mayUseStandIn)) {
            return new Effect(Outcome::Unknown);
        }
        $locations = $plan->writeOrder();
        $stored = (new Batch(Verb::Set, $this->seconds))->add($locations, $this->item)->send($this->pool);
        if (!$stored->hasHit()) {
            return new Effect($stored->hasRefusal() && !$stored->hasFailure() ? Outcome::Refused : Outcome::Unknown);
        }
        $outcome = Outcome::after($stored);
        $taken = $outcome === Outcome::Refused ? $stored->having(Status::Hit, $locations) : [];
        if ($taken && StateCopies::areEnough($this->drops, $plan, $taken)) {
            $locations = $taken;
            $outcome = Outcome::Done;
        }
        $obsolete = $plan->deleteOrder(except: $locations);
        $deletes = $obsolete ? Deletes::inRounds($this->pool, [$obsolete]) : [];
        return Effect::ofWrite($outcome->and(Outcome::after(...$deletes)));
    }
}
