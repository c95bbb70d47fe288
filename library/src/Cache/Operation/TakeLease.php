<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Batch;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * Reserves an absent key wherever its value is stored. The first location that answers chooses among the callers, and
 * the others have a conflict. At the other locations any reservation will do, since it is older than the computation.
 *
 * @internal
 */
final class TakeLease implements Operation
{
    /** @var array<string, array{Location, Item}> by location */
    public array $reservations = [];

    /** @var array<string, true> the locations that failed, and so may have our reservation */
    private array $failed = [];

    public function __construct(private readonly Pool $pool, private readonly int $seconds)
    {
    }

    /** It is a write, so that a stand-in is reserved only once every host deletes there. */
    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $locations = $plan->writeOrder();
        $unasked = array_diff_key($locations, $this->reservations);
        // A plain php-memcached client knows no reservations. It reads this one as false, like a miss.
        $placeholder = new Item('x' . bin2hex(random_bytes(8)), $this->pool->connector->encode([false])[0]->flags);
        while (!array_intersect_key($this->reservations, $locations)) {
            $first = array_shift($unasked);
            if (!$first) {
                return new Effect(Outcome::Refused);
            }
            $verb = isset($this->failed[$first->id]) ? Verb::Reserve : Verb::Lease;
            $status = $this->reserve($verb, [$first->id => $first], $placeholder)->status($first);
            if ($status === Status::Miss) {
                return new Effect(Outcome::Conflict);
            }
            if ($status === Status::Failed && $plan->needsEveryAnswer) {
                $this->failed[$first->id] = true;
                return new Effect(Outcome::Unknown);
            }
        }
        $this->reserve(Verb::Reserve, $unasked, $placeholder);
        return new Effect(Outcome::Done);
    }

    /** @param array<string, Location> $locations */
    private function reserve(Verb $verb, array $locations, Item $placeholder): Replies
    {
        $replies = (new Batch($verb, $this->seconds))->add($locations, $placeholder)->send($this->pool);
        foreach ($replies->having(Status::Hit, $locations) as $id => $location) {
            $this->reservations[$id] = [$location, $replies->hit($location)];
        }
        return $replies;
    }
}
