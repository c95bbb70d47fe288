<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Reads a key's items wherever its value is stored, for Replace. It is a conflict if there is none. They are to be
 * compared by their bytes, since a memcached that has restarted gives the same versions again.
 *
 * @internal
 */
final class Export implements Operation
{
    /** @var array<string, array{Location, Item}> by location */
    public array $items = [];

    public function __construct(private readonly Pool $pool)
    {
    }

    /** As for TakeLease. */
    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $locations = current($plans)->writeOrder();
        $replies = $this->pool->run(Verb::Export, Location::group($locations));
        $this->items = [];
        foreach ($replies->having(Status::Hit, $locations) as $id => $location) {
            $this->items[$id] = [$location, $replies->hit($location)->inVersion(null)];
        }
        return new Effect($this->items ? Outcome::Done : Outcome::Conflict);
    }
}
