<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Pool\Batch;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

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
        $replies = $this->touch($locations);
        $hits = $replies->having(Status::Hit, $locations);
        // Where it is not found, a copy that cannot be reached may be the only one.
        $elsewhere = $hits ? $this->actElsewhere($plan, $replies->having(Status::Miss, $locations)) : [];
        $outcome = $locations ? Outcome::after($replies, ...$elsewhere) : Outcome::Unknown;
        $isFound = $hits && !($this->keepsAlive && array_diff_key($plan->writeOrder(), $hits));
        $isTouched = $hits && $outcome !== Outcome::Unknown;
        return new Effect(
            $outcome === Outcome::Done && !$isFound ? Outcome::Conflict : $outcome,
            hasChangedKeys: $isTouched && !$this->keepsAlive,
            hasProlongedKeys: $isTouched && $this->keepsAlive,
        );
    }

    /**
     * In the ring that this stage does not read, a session is deleted, under its lock, so that a forgotten copy is
     * never prolonged. A value must not be:
     *
     * 1. A write in the next stage reaches that ring.
     * 2. We delete it there.
     * 3. A read copies the old value back from this ring, which the write has yet to reach.
     *
     * @param array<string, Location> $misses are touched again, since a repair there may have read the former lifetime
     * @return list<Replies>
     */
    private function actElsewhere(Plan $plan, array $misses): array
    {
        return $this->keepsAlive
            ? Deletes::inRounds($this->pool, [$plan->deleteOrder(except: $plan->readOrder())])
            : [$this->touch($misses + array_diff_key($plan->everywhere(), $plan->readOrder()))];
    }

    /** @param array<string, Location> $locations */
    private function touch(array $locations): Replies
    {
        return (new Batch(Verb::Touch, $this->seconds))->add($locations)->send($this->pool);
    }
}
