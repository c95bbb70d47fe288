<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Ends a session's write that went with the release of its lock, and that some servers have not confirmed.
 *
 * It never writes where the lock has gone, since a later request may have been there. A server that is out gets a note,
 * and one that still has the lock gets the write. If there is any other, it is a conflict.
 *
 * @internal
 */
final class FinishWrite implements Operation
{
    /** @param string $lock its name on the session's servers */
    public function __construct(
        private readonly Pool $pool,
        private readonly SetState $write,
        private readonly string $lock,
        private readonly string $owner,
    ) {
    }

    /** A server that has just gone out no longer keeps others from the lock. */
    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        // A server that took the write may have been out since, and lost it at its return.
        if (!$plan->knowsAbsence()) {
            return new Effect(Outcome::Conflict);
        }
        $lockAt = fn (Location $session): Location => new Location($session->server, $this->lock);
        $locks = array_map($lockAt, $this->write->unwritten($plan));
        $replies = $this->pool->run(Verb::GetBytes, Location::group($locks));
        if ($replies->hasFailure()) {
            return new Effect(Outcome::Unknown);
        }
        foreach ($locks as $lock) {
            if ($replies->hit($lock) !== $this->owner) {
                return new Effect(Outcome::Conflict);
            }
        }
        return $this->write->act($plans);
    }
}
