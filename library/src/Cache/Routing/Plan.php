<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Cache\Stage;
use CHash\Failover\Note;
use CHash\Pool\Location;

/**
 * Where the operations on one key go. Each array of locations is in order, and has their ids as keys.
 *
 * @internal
 */
final class Plan
{
    /** @var non-empty-list<Copies> */
    private readonly array $written;
    /** @var non-empty-list<Copies> */
    private readonly array $read;

    /** @param bool $needsEveryAnswer whether an operation is in doubt if any location fails, as it is under failover */
    public function __construct(
        private readonly Copies $present,
        private readonly ?Copies $former,
        private readonly ?Stage $stage,
        public readonly bool $needsEveryAnswer,
    ) {
        [$this->written, $this->read] = match (true) {
            !$former, $stage === Stage::Finish => [[$present], [$present]],
            $stage === Stage::Prepare => [[$former], [$former]],
            $stage === Stage::Overlap => [[$present, $former], [$present, $former]],
            default => [[$present], [$present, $former]],
        };
    }

    /** @return array<string, Location> */
    public function readOrder(): array
    {
        return isset($this->read[1]) ? $this->read[0]->all + $this->read[1]->all : $this->read[0]->all;
    }

    /** @return array<string, Location> where a value is stored */
    public function writeOrder(): array
    {
        $first = $this->written[0]->written;
        return isset($this->written[1]) ? $first + $this->written[1]->written : $first;
    }

    /** The location that counts, and that decides among callers of add(). */
    public function primary(): ?Location
    {
        return current($this->writeOrder()) ?: null;
    }

    /** @return array<string, Location> everywhere that the key may be, the present ring's locations first */
    public function everywhere(): array
    {
        return $this->former ? $this->present->all + $this->former->all : $this->present->all;
    }

    /** @return array<string, Location> each ring's first location, the former ring's first */
    public function firsts(): array
    {
        return ($this->former?->first() ?? []) + $this->present->first();
    }

    /** @return array<string, Location> hosts in all stages start at the same location, so one of them wins */
    public function lockOrder(): array
    {
        return $this->firsts() + $this->everywhere();
    }

    /** @return array<string, Location> those that must answer for an atomic operation to be decided */
    public function mustAnswer(): array
    {
        return $this->needsEveryAnswer && $this->primary() ? $this->everywhere() : $this->writtenFirsts();
    }

    /**
     * The order in which to delete the key, one location after another.
     *
     * A read copies a value towards the locations that are read earlier, so those are deleted later. Counters and sync
     * also copy the other way, so the locations are deleted once more. Only an anchor is not, because a second delete
     * could remove what add() has granted since. An anchor is a first location that a neighbouring stage may use alone.
     *
     * @param array<string, Location> $except
     * @return list<Location>
     */
    public function deleteOrder(array $except = []): array
    {
        $locations = array_reverse(array_diff_key($this->everywhere(), $except));
        if (count($locations) < 2) {
            return array_values($locations);
        }
        $anchors = $this->stage ? array_intersect_key($this->firsts(), $this->writtenFirsts()) : $this->firsts();
        $anchors = array_intersect_key($anchors, $locations) ?: array_slice($locations, -1);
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
        $targets = array_intersect_key($targets, $this->writeOrder());
        $firsts = $this->firsts();
        return $source->id === array_key_last($firsts) ? array_diff_key($targets, $firsts) : $targets;
    }

    /**
     * Whether the key is absent: one of its own servers has said so in each ring that is read.
     *
     * @param array<string, mixed> $misses by location
     */
    public function isAbsentAfter(array $misses): bool
    {
        foreach ($this->read as $copies) {
            if (!array_intersect_key($copies->homes(), $misses)) {
                return false;
            }
        }
        return $this->knowsAbsence();
    }

    /**
     * Whether hosts in the neighbouring stages would find a key that only these locations have.
     *
     * @param array<string, Location> $locations
     */
    public function isInEveryRing(array $locations): bool
    {
        foreach ($this->written as $copies) {
            if (!array_intersect_key($copies->written, $locations)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a session, a lock or a counter may be changed. */
    public function holdsState(): bool
    {
        return !in_array(false, array_column($this->read, 'holdsState'), true);
    }

    /** Whether one of those may be started afresh, if no location has it. */
    public function knowsAbsence(): bool
    {
        return !in_array(false, array_column($this->read, 'knowsAbsence'), true);
    }

    public function writesToStandIn(): bool
    {
        return in_array(true, array_column($this->writeOrder(), 'isStandIn'), true);
    }

    /** @return list<Note> what a change of the key must leave for the servers that are out */
    public function notes(): array
    {
        return $this->former ? [...$this->present->notes, ...$this->former->notes] : $this->present->notes;
    }

    /** @return list<string> the servers that the plan uses, and those that it goes around */
    public function servers(): array
    {
        return array_column([...array_values($this->everywhere()), ...$this->notes()], 'server');
    }

    /** @return array<string, Location> */
    private function writtenFirsts(): array
    {
        return $this->written[0]->first() + (isset($this->written[1]) ? $this->written[1]->first() : []);
    }
}
