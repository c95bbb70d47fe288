<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\Cache\Stage;
use CHash\Failover\Outages;
use CHash\Pool\Location;
use Closure;

/**
 * Works out each key's Route from the rings, the stage and the outages.
 *
 * @internal
 */
final class Routes
{
    /** How often an operation starts again because a server failed or an outage ended. */
    public const TRIES = 12;
    /** A larger batch is done in parts, so that its routes take a few megabytes at most. */
    public const KEYS_AT_ONCE = 2000;

    /** Whether a key has one location, unless its server is out. */
    public readonly bool $isSingle;
    /** Whether a read starts on the present ring's owner, under the key itself. */
    private readonly bool $startsAtOwner;
    /** @var non-empty-list<Placement> the first is written, and any other is only read and deleted */
    private readonly array $present;
    /** @var list<Placement> */
    private readonly array $former;

    /**
     * @param string $prefix comes before each key on the servers, and is not hashed
     * @param ?Closure(string): string $respell the key that php-memcached's earlier user had for ours
     */
    public function __construct(
        public readonly Rings $rings,
        public readonly ?Outages $outages,
        private readonly string $prefix = '',
        ?Closure $respell = null,
    ) {
        $alias = static fn (?Placement $placement): array
            => $respell && $placement && self::isPhpMemcacheds($placement)
                ? [new Placement($placement->ring, $respell)]
                : [];
        $this->present = [$rings->present, ...$alias($rings->present)];
        $this->former = $rings->former ? [...$alias($rings->former), $rings->former] : [];
        $this->startsAtOwner = $prefix === '' && $rings->stage !== Stage::Prepare;
        $this->isSingle = $rings->copies === 1 && count($this->present) === 1 && !$this->former;
    }

    /** Where a read starts, under the key itself; or null if that takes a Route to say. Most reads need no more. */
    public function firstServer(string $key): ?string
    {
        if (!$this->startsAtOwner) {
            return null;
        }
        if (!$this->outages) {
            return $this->rings->ring->lookupList($key, 1)[0] ?? null;
        }
        $this->outages->refresh(Outages::READ_AGE);
        $server = $this->rings->present->ignoringMarks($key, 1)[0] ?? null;
        return $server !== null && $this->outages->isSurelyServing($server) ? $server : null;
    }

    /**
     * @param list<string> $keys
     * @return array{array<array<mixed>>, array<mixed>} by firstServer(), the keys as an array's keys;
     *     and those with none
     */
    public function groupByFirstServer(array $keys): array
    {
        if ($this->startsAtOwner && !$this->outages && $this->rings->ring->lookupList('', 1)) {
            return [array_map(array_flip(...), $this->rings->ring->groupByServer($keys)), []];
        }
        $groups = $others = [];
        foreach ($keys as $key) {
            $server = $this->firstServer($key);
            $server === null ? $others[$key] = null : $groups[$server][$key] = null;
        }
        return [$groups, $others];
    }

    public function forReading(string $key): Route
    {
        $this->outages?->refresh(Outages::READ_AGE);
        return $this->route($key, false);
    }

    public function forWriting(string $key): Route
    {
        $this->outages?->refresh(Outages::WRITE_AGE);
        return $this->route($key, true);
    }

    /**
     * Notes what the servers that are out have missed of a write. False means that it must be routed again.
     *
     * @param array<Route> $routes
     */
    public function note(array $routes): bool
    {
        return !$this->outages || $this->outages->note(array_merge(...array_column($routes, 'missed')));
    }

    private function route(string $key, bool $isForWriting): Route
    {
        $route = new Route();
        [$new, $allNew] = $this->side($this->present, $key, $isForWriting, $route);
        if ($this->isSingle) {
            $route->reads = $route->writes = $route->all = $route->firsts = $route->anchors = $route->deciders = $new;
            $route->homes = [$route->missed ? [] : $new];
            return $route;
        }
        [$old, $allOld] = $this->side($this->former, $key, $isForWriting, $route);
        [$written, $read] = match ($this->former ? $this->rings->stage : Stage::Finish) {
            null => [[$new], [$allNew, $allOld]],
            Stage::Prepare => [[$old], [$allOld]],
            Stage::Overlap => [[$new, $old], [$allNew, $allOld]],
            Stage::Finish => [[$new], [$allNew]],
        };
        foreach ($written as $locations) {
            $route->writes += $locations;
            $route->deciders += array_slice($locations, 0, 1);
        }
        foreach ($read as $locations) {
            $route->reads += $locations;
            $route->homes[] = array_filter($locations, static fn (Location $location): bool => !$location->isStandIn);
        }
        $route->firsts = array_slice($old, 0, 1) + array_slice($new, 0, 1);
        $route->anchors = $this->rings->stage ? array_intersect_key($route->firsts, $route->deciders) : $route->firsts;
        $route->all = $allNew + $allOld;
        return $route;
    }

    /**
     * @param list<Placement> $placements
     * @return array{array<string, Location>, array<string, Location>} the locations that are written, and all of them
     */
    private function side(array $placements, string $key, bool $isForWriting, Route $route): array
    {
        $written = null;
        $all = [];
        foreach ($placements as $placement) {
            $spelled = $placement->respell ? ($placement->respell)($key) : $key;
            $all += $this->outages
                ? $this->aroundOutages($this->outages, $placement, $spelled, $isForWriting, $route)
                : $this->locations($placement, $spelled);
            $written ??= $all;
        }
        return [$written ?? [], $all];
    }

    /** @return array<string, Location> */
    private function locations(Placement $placement, string $key): array
    {
        $locations = [];
        foreach ($placement->ring->lookupList($key, $this->rings->copies) as $server) {
            if (!$this->rings->ring->isDown($server)) {
                $location = new Location($server, $this->prefix . $key);
                $locations[$location->id] = $location;
            }
        }
        return $locations;
    }

    /**
     * The key's servers that serve. If none does, it is the next server of its list that serves. There its name has
     * the ids of all the outages before it, so that no later outage finds the value.
     *
     * @return array<string, Location>
     */
    private function aroundOutages(
        Outages $outages,
        Placement $placement,
        string $key,
        bool $isForWriting,
        Route $route,
    ): array {
        $copies = $this->rings->copies;
        $locations = $ids = [];
        $servers = $placement->ignoringMarks($key, $copies);
        for ($index = 0; isset($servers[$index]) && ($index < $copies || !$locations); $index++) {
            $suffix = $index < $copies ? '' : Location::STAND_IN . implode('.', $ids);
            $location = new Location($servers[$index], $this->prefix . $key . $suffix, $index >= $copies);
            $id = $outages->idOf($location->server, $isForWriting);
            if ($id === null) {
                $locations[$location->id] = $location;
                continue;
            }
            $route->missed[] = [$location, $ids[] = $id];
            if (!$locations && !isset($servers[$index + 1]) && !in_array(Outages::UNLISTED, $ids, true)) {
                $servers = $placement->ignoringMarks($key, $index + 2);
            }
        }
        return $locations;
    }

    private static function isPhpMemcacheds(Placement $placement): bool
    {
        return extension_loaded('chash')
            && str_starts_with($placement->ring->getLayout()->jsonSerialize()['factory'], 'memcached');
    }
}
