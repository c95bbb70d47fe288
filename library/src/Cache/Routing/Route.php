<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Pool\Location;

/**
 * Where the operations on one key go at this moment. Each array of locations is in order, and has their ids as keys.
 *
 * @internal
 */
final class Route
{
    /** @var array<string, Location> where a read looks */
    public array $reads = [];
    /** @var array<string, Location> where a value is stored */
    public array $writes = [];
    /** @var array<string, Location> everywhere that the key may be, the present ring's locations first */
    public array $all = [];
    /** @var array<string, Location> each ring's first location, the former ring's first */
    public array $firsts = [];
    /** @var array<string, Location> those of the firsts that a neighbouring stage may use without the others */
    public array $anchors = [];
    /** @var array<string, Location> those that must answer for an atomic operation to be decided */
    public array $deciders = [];
    /** @var list<array{Location, int}> where the key would be but for an outage, with that outage's id */
    public array $missed = [];
    /** @var list<array<string, Location>> for each ring that is read, its locations that are no stand-ins */
    public array $homes = [];

    /** The location that counts, and that decides among callers of add(). */
    public function primary(): ?Location
    {
        return $this->writes ? current($this->writes) : null;
    }

    /**
     * The order in which to delete the key, one location after another.
     *
     * A read copies a value towards the locations that are read earlier, so those are deleted later. Counters and sync
     * also copy the other way, so the locations are deleted once more. Only an anchor is not, because a second delete
     * could remove what add() has granted since.
     *
     * @param array<string, Location> $except
     * @return list<Location>
     */
    public function deleteOrder(array $except = []): array
    {
        $locations = array_reverse(array_diff_key($this->all, $except));
        if (count($locations) < 2) {
            return array_values($locations);
        }
        $anchors = array_intersect_key($this->anchors, $locations) ?: array_slice($locations, -1);
        $others = array_values(array_diff_key($locations, $anchors));
        return [...$others, ...array_values($anchors), ...$others];
    }

    /**
     * That order cannot stop a copy from the present ring's first location to the former ring's, so none is made.
     *
     * @param array<string, Location> $targets
     * @return array<string, Location>
     */
    public function repairableFrom(Location $source, array $targets): array
    {
        $targets = array_intersect_key($targets, $this->writes);
        return $source->id === array_key_last($this->firsts) ? array_diff_key($targets, $this->firsts) : $targets;
    }
}
