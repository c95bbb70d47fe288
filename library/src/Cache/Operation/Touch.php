<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Batch;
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
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $locations = $plan->readOrder();
        $replies = (new Batch(Verb::Touch, $this->seconds))->add($locations)->send($this->pool);
        $hits = $replies->having(Status::Hit, $locations);
        // Where it is not found, a copy that cannot be reached may be the only one.
        $deletes = $hits ? Deletes::inRounds($this->pool, [$plan->deleteOrder(except: $locations)]) : [];
        $outcome = Outcome::after($replies, ...$deletes);
        $isFound = $hits && !($this->needsEveryCopy && array_diff_key($plan->writeOrder(), $hits));
        return new Effect(
            $outcome === Outcome::Done && !$isFound ? Outcome::Conflict : $outcome,
            hasChangedKeys: $hits && $outcome !== Outcome::Unknown,
        );
    }
}
