<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Gives a key a new lifetime. It is a conflict if the key is absent.
 *
 * @internal
 */
final class Touch implements Operation
{
    /** @param bool $needsEveryCopy makes it a conflict if any location that a write would go to lacks the key */
    public function __construct(
        private readonly Pool $pool,
        private readonly ?int $seconds,
        private readonly bool $needsEveryCopy,
    ) {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $locations = $plan->readOrder();
        $replies = $this->pool->run(Verb::Touch, Location::group($locations), $this->seconds);
        $deletes = Deletes::inRounds($this->pool, [$plan->deleteOrder(except: $locations)]);
        $outcome = $plan->primary() ? Outcome::after($replies, ...$deletes) : Outcome::Unknown;
        if ($outcome !== Outcome::Done) {
            return Effect::ofWrite($outcome);
        }
        $hits = $replies->having(Status::Hit, $locations);
        $isFound = $hits && !($this->needsEveryCopy && array_diff_key($plan->writeOrder(), $hits));
        return new Effect($isFound ? Outcome::Done : Outcome::Conflict, hasChangedKeys: true);
    }
}
