<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Stores a value wherever the key still has what it had before the value was computed. It is a conflict if that is
 * nowhere.
 *
 * @internal
 */
final class Replace implements Operation
{
    private bool $isStored = false;

    /**
     * @param array<string, array{Location, Item}> $expected by location; those that are replaced are taken out
     * @param bool $isRenewal whether it replaces a value, which must then go from the other ring too. For an absent key
     *     that could delete a newer value whose write is halfway, and a read would copy ours to its place
     */
    public function __construct(
        private readonly Pool $pool,
        public array $expected,
        private readonly Item $item,
        private readonly ?int $seconds,
        private readonly bool $isRenewal,
    ) {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $locations = array_intersect_key($plan->writeOrder(), $this->expected);
        $swaps = [];
        foreach ($locations as $id => $location) {
            $replacement = $this->item->lasting($location->lifetime($this->seconds));
            $swaps[$location->server][$location->name] = [$this->expected[$id][1], $replacement];
        }
        $replies = $this->pool->run(Verb::Swap, $swaps);
        $this->isStored = $this->isStored || $replies->hasHit();
        $this->expected = array_diff_key($this->expected, $replies->having(Status::Hit, $locations));
        if ($plan->needsEveryAnswer && $replies->hasFailure()) {
            return new Effect(Outcome::Unknown);
        }
        if ($this->isStored) {
            $outcome = $this->isRenewal ? Deletes::elsewhere($this->pool, $plan, $plan->writeOrder()) : Outcome::Done;
            return Effect::ofWrite($outcome);
        }
        return new Effect(Outcome::after($replies)->and(Outcome::Conflict));
    }
}
