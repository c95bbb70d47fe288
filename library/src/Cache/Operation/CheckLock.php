<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Is done if any location of a lock has that owner, so that no other caller can have been granted it.
 *
 * @internal
 */
final class CheckLock implements Operation
{
    public function __construct(private readonly Pool $pool, private readonly string $owner)
    {
    }

    /** A server that has just gone out no longer keeps others from the lock. */
    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $replies = $this->pool->run(Verb::GetBytes, Location::group($plan->readOrder()));
        if ($plan->needsEveryAnswer && $replies->hasFailure()) {
            return new Effect(Outcome::Unknown);
        }
        $owners = array_map($replies->hit(...), $plan->readOrder());
        return new Effect(in_array($this->owner, $owners, true) ? Outcome::Done : Outcome::Conflict);
    }
}
