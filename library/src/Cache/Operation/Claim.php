<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Adds a key at several locations, one after another, and undoes that if any of them has it. So two callers that
 * share even one location cannot both succeed.
 *
 * @internal
 */
final class Claim
{
    /** @var array<string, Location> where it was added */
    public array $taken = [];
    /** @var array<string, ?string> by location */
    public array $versions = [];

    /** @param mixed $value an Item, if there are several locations */
    public function __construct(private readonly Pool $pool, private readonly mixed $value)
    {
    }

    /**
     * @param array<string, Location> $locations
     * @param array<string, Location> $deciders those that must answer; under failover all must
     * @return Status Miss if the key exists
     */
    public function take(array $locations, array $deciders, ?int $seconds): Status
    {
        foreach ($locations as $id => $location) {
            $reply = $this->pool->ask(Verb::Add, $location, $this->value, $seconds);
            $status = $reply->status($location->name);
            if ($status === Status::Hit) {
                $this->taken[$id] = $location;
                $this->versions[$id] = $reply->hits[$location->name];
            } elseif ($status === Status::Miss || isset($deciders[$id]) || $this->pool->hasFailover) {
                $this->undo();
                return $status;
            }
        }
        return $deciders ? Status::Hit : Status::Refused;
    }

    public function undo(): void
    {
        foreach (array_reverse($this->value instanceof Item ? $this->taken : []) as $id => $location) {
            $this->pool->ask(Verb::Swap, $location, [$this->value->inVersion($this->versions[$id]), null]);
        }
        $this->taken = $this->versions = [];
    }
}
