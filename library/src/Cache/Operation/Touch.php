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
    /**
     * @param bool $keepsAlive for a session that has only been read. It is a conflict if any location that a write
     *     would go to lacks the key, and a copy that cannot be reached is not given up
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly ?int $seconds,
        private readonly bool $keepsAlive,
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
        $outcome = $locations ? Outcome::after($replies, ...$deletes) : Outcome::Unknown;
        $isFound = $hits && !($this->keepsAlive && array_diff_key($plan->writeOrder(), $hits));
        $isTouched = $hits && $outcome !== Outcome::Unknown;
        return new Effect(
            $outcome === Outcome::Done && !$isFound ? Outcome::Conflict : $outcome,
            hasChangedKeys: $isTouched && !$this->keepsAlive,
            hasProlongedKeys: $isTouched && $this->keepsAlive,
        );
    }
}
