<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Failover\Drops;
use CHash\Pool\Batch;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Stores a value that must not be lost. Its other copies give way only once one that will last has taken it.
 *
 * @internal
 */
final class SetState implements Operation
{
    /** @param list<string> $takenBy the servers that have it already */
    public function __construct(
        private readonly Pool $pool,
        private readonly Drops $drops,
        private readonly Item $item,
        private readonly ?int $seconds,
        private readonly bool $mayUseStandIn,
        private readonly array $takenBy = [],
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
        $unwritten = $this->unwritten($plan);
        $stored = (new Batch(Verb::Set, $this->seconds))->add($unwritten, $this->item)->send($this->pool);
        $taken = array_diff_key($locations, $unwritten) + $stored->having(Status::Hit, $unwritten);
        if (!$taken) {
            return new Effect($stored->hasRefusal() && !$stored->hasFailure() ? Outcome::Refused : Outcome::Unknown);
        }
        $outcome = Outcome::after($stored);
        if ($outcome === Outcome::Refused && StateCopies::areEnough($this->drops, $plan, $taken)) {
            $locations = $taken;
            $outcome = Outcome::Done;
        }
        $obsolete = $plan->deleteOrder(except: $locations);
        $deletes = $obsolete ? Deletes::inRounds($this->pool, [$obsolete]) : [];
        return Effect::ofWrite($outcome->and(Outcome::after(...$deletes)));
    }

    /** @return array<string, Location> */
    public function unwritten(Plan $plan): array
    {
        $lacksIt = fn (Location $location): bool => !in_array($location->server, $this->takenBy, true);
        return array_filter($plan->writeOrder(), $lacksIt);
    }
}
