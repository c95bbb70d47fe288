<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Failover\Drops;
use CHash\Pool\Pool;

/**
 * Gives a lock a new lifetime wherever it still has that owner. It is a conflict if it has that owner nowhere.
 *
 * @internal
 */
final class RefreshLock implements Operation
{
    public function __construct(
        private readonly Pool $pool,
        private readonly Repair $repair,
        private readonly Drops $drops,
        private readonly string $owner,
        private readonly ?int $seconds,
    ) {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $swaps = [];
        foreach ($plan->everywhere() as $location) {
            $refreshed = new Item($this->owner, seconds: $location->lifetime($this->seconds));
            $swaps[$location->server][$location->name] = [new Item($this->owner), $refreshed];
        }
        $replies = $this->pool->run(Verb::Swap, $swaps);
        if ($plan->needsEveryAnswer && $replies->hasFailure()) {
            return new Effect(Outcome::Unknown);
        }
        $held = current($replies->having(Status::Hit, $plan->everywhere()));
        if (!$held) {
            $isKnown = $plan->primary() && $plan->knowsAbsence();
            return new Effect(Outcome::after($replies)->and($isKnown ? Outcome::Conflict : Outcome::Unknown));
        }
        $lacking = $replies->having(Status::Miss, $plan->everywhere());
        $report = $this->repair->between([[$held, $plan->repairableFrom($held, $lacking)]]);
        // A copy that has kept its old lifetime will be missing later.
        $refusing = $replies->having(Status::Refused, $plan->everywhere());
        $refusing += $report->isTargetRefusing ? $lacking : [];
        $isSafe = !$refusing || $this->drops->record(array_column($refusing, 'server'));
        return Effect::ofWrite($isSafe ? Outcome::Done : Outcome::Refused);
    }
}
