<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Route;
use CHash\Cache\Routing\Routes;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Counts on a key's primary location, after moving the counter there if need be. Its other copies then get the same
 * change.
 *
 * @internal
 */
final class Counters
{
    public function __construct(
        private readonly Pool $pool,
        private readonly Routes $routes,
        private readonly Writer $writer,
    ) {
    }

    /** @param bool $mayCreate whether an absent counter starts from 0, with that lifetime */
    public function increment(string $key, int $by, bool $mayCreate, ?int $seconds = null): int|false
    {
        $failed = [];
        $inPlace = null;
        $isAbsentElsewhere = false;
        for ($try = 0; $try < 2 * Routes::TRIES; $try++) {
            $route = $this->routes->forWriting($key);
            $location = $route->reads[$inPlace ?? ''] ?? $route->primary();
            // One that failed may have counted.
            if (!$location || isset($failed[$location->id])) {
                return false;
            }
            $reply = $this->pool->ask(Verb::Increment, $location, $by);
            $status = $reply->status($location->name);
            $inPlace = null;
            if ($status === Status::Hit) {
                $completed = $this->writer->complete($key, $route, $this->spread($route, $location, $by));
                if ($completed !== Status::Miss) {
                    return $completed === Status::Hit ? $reply->hits[$location->name] : false;
                }
            } elseif ($status === Status::Failed) {
                $failed[$location->id] = true;
            } elseif ($status === Status::Refused) {
                return false;
            } elseif (!$isAbsentElsewhere && count($route->reads) > 1) {
                // Either way the primary is asked again: another caller may have moved the counter there just now.
                $search = $this->bringHome($route);
                [$isAbsentElsewhere, $inPlace] = [$search->status === Status::Miss, $search->value];
                if ($search->status === Status::Failed && !$this->routes->outages) {
                    return false;
                }
            } elseif (!$mayCreate || !$this->create($route, $seconds)) {
                return false;
            } else {
                $isAbsentElsewhere = false;
            }
        }
        return false;
    }

    /** Looks for the counter at the other locations, and copies it. If it cannot be copied, a hit has its location's id. */
    private function bringHome(Route $route): Result
    {
        $others = array_slice($route->reads, 1);
        $replies = $this->pool->run(Verb::Measure, Location::group($others));
        $source = current($replies->having(Status::Hit, $others));
        if (!$source) {
            // Without failover, a former server that does not answer may have the only copy.
            $needed = $this->routes->outages ? $others : array_diff_key($others, $route->writes) + $route->deciders;
            $isUnknown = $replies->having(Status::Failed, array_intersect_key($others, $needed));
            return new Result($isUnknown ? Status::Failed : Status::Miss);
        }
        $earlier = array_slice($route->reads, 0, (int) array_search($source->id, array_keys($route->reads), true));
        $targets = $route->repairableFrom($source, $earlier);
        $repair = (new Repair($this->pool, $this->routes->outages))->between([[$source, $targets]]);
        return new Result(
            Status::Hit,
            $repair->refused || !isset($targets[array_key_first($earlier) ?? '']) ? $source->id : null,
        );
    }

    /** The primary comes last, so that whoever counts there finds the copies ready. */
    private function create(Route $route, ?int $seconds): bool
    {
        $primary = array_slice($route->writes, 0, 1);
        $this->pool->run(Verb::Add, Location::group(array_diff_key($route->writes, $primary), 0), $seconds);
        return $this->pool->run(Verb::Add, Location::group($primary, 0), $seconds)->worst() !== Status::Refused;
    }

    /** @return array<string, Location> those that are up to date now */
    private function spread(Route $route, Location $counted, int $by): array
    {
        $copies = array_diff_key($route->writes, [$counted->id => true]);
        $replies = $this->pool->run(Verb::Increment, Location::group($copies, $by));
        $lacking = $route->repairableFrom($counted, $replies->having(Status::Miss, $copies));
        if ($lacking) {
            (new Repair($this->pool, $this->routes->outages))->between([[$counted, $lacking]]);
        }
        return [$counted->id => $counted] + $replies->having(Status::Hit, $copies)
            + $replies->having(Status::Miss, $copies);
    }
}
