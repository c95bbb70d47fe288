<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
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
        private readonly string $owner,
        private readonly ?int $seconds,
    ) {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $swap = [new Item($this->owner), new Item($this->owner, seconds: $this->seconds)];
        $replies = $this->pool->run(Verb::Swap, Location::group(current($plans)->everywhere(), $swap));
        return new Effect($replies->hasHit() ? Outcome::Done : Outcome::Conflict);
    }
}
