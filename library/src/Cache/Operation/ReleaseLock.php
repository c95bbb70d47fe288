<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Deletes a lock wherever it still has that owner.
 *
 * @internal
 */
final class ReleaseLock implements Operation
{
    public bool $wasHeld = false;

    /** @param array<string, ?string> $versions by location, from AcquireLock; they save a look at each */
    public function __construct(
        private readonly Pool $pool,
        private readonly string $owner,
        private readonly array $versions,
    ) {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $versions = $this->versions;
        $hasFailed = $isRefused = false;
        foreach ($plan->deleteOrder() as $location) {
            $version = $versions[$location->id] ?? null;
            unset($versions[$location->id]);
            $status = $this->deleteIf($location, $version);
            // A refresh or a repair gives the lock a new version.
            $status = $status === Status::Miss && $version !== null ? $this->deleteIf($location, null) : $status;
            $this->wasHeld = $this->wasHeld || $status === Status::Hit;
            $hasFailed = $hasFailed || $status === Status::Failed;
            $isRefused = $isRefused || $status === Status::Refused;
        }
        if ($hasFailed) {
            return new Effect(Outcome::Unknown);
        }
        $outcome = match (true) {
            !$plan->primary(), !$plan->holdsState() => Outcome::Unknown,
            $isRefused => Outcome::Refused,
            default => Outcome::Done,
        };
        return new Effect($outcome, hasChangedKeys: $this->wasHeld, formerOwner: $this->owner);
    }

    private function deleteIf(Location $location, ?string $version): Status
    {
        $expected = new Item($this->owner, version: $version);
        return $this->pool->ask(Verb::Swap, $location, [$expected, null])->status($location->name);
    }
}
