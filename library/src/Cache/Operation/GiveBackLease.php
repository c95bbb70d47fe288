<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Deletes the reservations of a lease that has stored nothing. A server that is out loses its own when it returns.
 *
 * @internal
 */
final class GiveBackLease implements Operation
{
    /** The note for a lock that nobody has. It removes a reservation, and spares whatever has taken its place. */
    private const NOBODY = Location::OURS . 'nobody';

    /** @param array<string, array{Location, Item}> $reservations by location */
    public function __construct(private readonly Pool $pool, private array $reservations)
    {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $deletes = [];
        $locations = array_intersect_key($plan->everywhere(), $this->reservations);
        foreach ($locations as $id => $location) {
            $deletes[$location->server][$location->name] = [$this->reservations[$id][1], null];
        }
        $failed = $this->pool->run(Verb::Swap, $deletes)->having(Status::Failed, $locations);
        $this->reservations = array_diff_key($this->reservations, array_diff_key($locations, $failed));
        return $failed
            ? new Effect(Outcome::Unknown)
            : new Effect(Outcome::Done, formerOwner: $this->reservations ? self::NOBODY : null);
    }
}
