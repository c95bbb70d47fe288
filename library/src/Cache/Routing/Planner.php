<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Cache\KeySpace;
use CHash\Cache\Stage;
use CHash\Failover\Note;
use CHash\Failover\Phase;
use CHash\Failover\Snapshot;
use CHash\Pool\Location;

/**
 * Works out a key's Plan from the rings, the stage and a snapshot of the outages, which is null without failover.
 * It asks no server, and changes nothing.
 *
 * @internal
 */
final class Planner
{
    /** Whether a key has one location, unless its server is out. */
    public readonly bool $isSingle;
    /** Whether a key has only its copies in one ring, unless a server is out. */
    private readonly bool $isUsual;

    /** Whether a read starts on the present ring's owner, under the key itself. */
    private readonly bool $startsAtOwner;

    public function __construct(private readonly Rings $rings, private readonly KeySpace $space)
    {
        $this->startsAtOwner = $space->unhashed === '' && (!$rings->stage || $rings->stage !== Stage::Prepare);
        $this->isUsual = !$rings->former && !($space->respell && $this->hasAlias($rings->present));
        $this->isSingle = $this->isUsual && $rings->copies === 1;
    }

    /** Where a read starts, under the key itself; or null if that takes a Plan to say. Most reads need no more. */
    public function firstServer(string $key, ?Snapshot $outages): ?string
    {
        if (!$this->startsAtOwner) {
            return null;
        }
        if (!$outages) {
            return $this->rings->ring->lookupList($key, 1)[0] ?? null;
        }
        $server = $this->rings->present->unmarkedHomes($key, 1)[0] ?? null;
        return $outages->isKnown && !isset($outages->open[$server ?? '']) ? $server : null;
    }

    /**
     * @param list<string> $keys
     * @return array{array<array<mixed>>, array<mixed>} by firstServer(), the keys as an array's keys;
     *     and those with none
     */
    public function groupByFirstServer(array $keys, ?Snapshot $outages): array
    {
        if ($this->startsAtOwner && !$outages && $this->rings->ring->lookupList('', 1)) {
            return [array_map(array_flip(...), $this->rings->ring->groupByServer($keys)), []];
        }
        $groups = $others = [];
        foreach ($keys as $key) {
            $server = $this->firstServer($key, $outages);
            if ($server === null) {
                $others[$key] = null;
            } else {
                $groups[$server][$key] = null;
            }
        }
        return [$groups, $others];
    }

    /**
     * The key's servers, if they are its whole plan: there is no resize, and none is out or awaits a refill.
     *
     * @return list<string> none otherwise
     */
    public function usualServers(string $key, ?Snapshot $outages): array
    {
        if (!$this->isUsual) {
            return [];
        }
        if (!$outages) {
            return $this->rings->ring->lookupList($key, $this->rings->copies);
        }
        $servers = $outages->isKnown ? $this->rings->present->unmarkedHomes($key, $this->rings->copies) : [];
        foreach ($servers as $server) {
            if (isset($outages->open[$server]) || isset($outages->refills[$server])) {
                return [];
            }
        }
        return $servers;
    }

    public function forKey(string $key, ?Snapshot $outages): Plan
    {
        $present = $this->copies($this->rings->present, $key, $outages);
        $presentAlias = $this->alias($this->rings->present, $key, $outages);
        $present = $presentAlias ? $present->andAlias($presentAlias) : $present;
        $former = null;
        if ($this->rings->former) {
            // The plain client still uses the former ring, so its spelling is the one that is written there.
            $former = $this->copies($this->rings->former, $key, $outages);
            $former = $this->alias($this->rings->former, $key, $outages)?->andAlias($former) ?? $former;
        }
        return new Plan($present, $former, $this->rings->stage, $outages !== null);
    }

    /** A plan for all that the key space has on one server. Its location's name is the space's prefix. */
    public function forServer(string $server, ?Snapshot $outages): Plan
    {
        $location = new Location($server, $this->space->prefix());
        $locations = [$location->id => $location];
        // A return that has begun may not see a note.
        $copies = !$outages || $this->serves($server, $outages) || $outages->phaseOf($server) === Phase::Sealed
            ? new Copies($locations, $locations)
            : new Copies([], [], [Note::ofClear($server, $outages->idOf($server), $location->name)]);
        return new Plan($copies, null, null, $outages !== null);
    }

    private function copies(Placement $placement, string $key, ?Snapshot $outages): Copies
    {
        if ($outages) {
            return $this->aroundOutages($placement, $key, $outages);
        }
        $locations = [];
        foreach ($placement->homes($key) as $server) {
            if (!$this->rings->isMarkedDown($server)) {
                $location = new Location($server, $this->space->nameOf($key));
                $locations[$location->id] = $location;
            }
        }
        return new Copies($locations, $locations);
    }

    /** The key's own servers that serve, or else its stand-in. */
    private function aroundOutages(Placement $placement, string $key, Snapshot $outages): Copies
    {
        $locations = $missed = [];
        foreach ($placement->ignoringMarks($key, $placement->copies) as $server) {
            $location = new Location($server, $this->space->nameOf($key));
            if ($this->serves($server, $outages)) {
                $locations[$location->id] = $location;
            } else {
                $missed[] = $location;
            }
        }
        // With one copy, state starts afresh on the stand-in. With more, it waits for the key's own servers.
        $isAlone = $placement->copies === 1;
        $holdsState = $locations || $isAlone;
        $complete = array_filter($locations, static fn (Location $home): bool => !$outages->lacksCopies($home->server));
        $knowsAbsence = $complete || !$missed || $isAlone;
        $standIn = null;
        while (!$locations && $standIn = $this->nextStandIn($placement, $key, $missed, $outages)) {
            if ($this->serves($standIn->server, $outages)) {
                $locations[$standIn->id] = $standIn;
            } else {
                $missed[] = $standIn;
            }
        }
        // A note with one copy gets no refill. Another host could give one to a ring that this stage only deletes in.
        $notes = [];
        foreach ($missed as $location) {
            $notes[] = new Note(
                $location->server,
                $outages->idOf($location->server),
                $location->name,
                $this->space->prefixOf($key),
                $this->rings->isWritten($placement) ? $placement->copies : 1,
                strlen($this->space->unhashed),
                $standIn,
            );
        }
        return new Copies($locations, $locations, $notes, $holdsState, $knowsAbsence);
    }

    /**
     * The next server of the key's list. There is none after a server whose outage has no id yet.
     *
     * @param list<Location> $missed
     */
    private function nextStandIn(Placement $placement, string $key, array $missed, Snapshot $outages): ?Location
    {
        $ids = array_map($outages->idOf(...), array_column($missed, 'server'));
        $server = $placement->ignoringMarks($key, count($missed) + 1)[count($missed)] ?? null;
        return $server === null || in_array(Snapshot::UNLISTED, $ids, true)
            ? null
            : new Location($server, $this->space->standInName($key, $ids), isStandIn: true);
    }

    private function serves(string $server, Snapshot $outages): bool
    {
        return $outages->isServing($server) && !$this->rings->isMarkedDown($server);
    }

    private function alias(Placement $placement, string $key, ?Snapshot $outages): ?Copies
    {
        return $this->space->respell && $this->hasAlias($placement)
            ? $this->copies($placement, ($this->space->respell)($key), $outages)
            : null;
    }

    /** A plain client can have stored a key only under one of its own layouts. */
    private function hasAlias(Placement $placement): bool
    {
        return $this->space->respell && extension_loaded('chash')
            && str_starts_with($placement->ring->getLayout()->jsonSerialize()['factory'], 'memcached');
    }
}
