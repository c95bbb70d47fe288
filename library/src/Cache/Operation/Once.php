<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Route;
use CHash\Cache\Routing\Routes;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * The operations that are true for one caller only: creating a key, and removing one.
 *
 * @internal
 */
final class Once
{
    private const TURN_SECONDS = 3;
    private const TURN_WAIT_SECONDS = 1;

    public function __construct(
        private readonly Pool $pool,
        private readonly Routes $routes,
        private readonly Writer $writer,
    ) {
    }

    public function add(string $key, mixed $value, ?int $seconds): bool
    {
        for ($try = 0; $try < Routes::TRIES; $try++) {
            $route = $this->routes->forWriting($key);
            $value = count($route->writes) > 1 ? $this->pool->connector->encode([$value])[0] : $value;
            $claim = new Claim($this->pool, $value);
            $status = $this->checkAbsent($route);
            $status = $status === Status::Hit ? $claim->take($route->writes, $route->deciders, $seconds) : $status;
            if ($status === Status::Hit) {
                $completed = $this->writer->complete($key, $route, $claim->taken);
                if ($completed !== Status::Miss) {
                    return $completed === Status::Hit;
                }
            } elseif ($status !== Status::Failed || !$this->routes->outages) {
                return false;
            }
        }
        return false;
    }

    /** Deletes the key, and returns whether this caller was the one to find it. */
    public function remove(string $key): bool
    {
        $isFound = false;
        if ($this->routes->isSingle) {
            return $this->writer->delete([$key], $isFound) && $isFound;
        }
        // Two callers could each find a different copy, so they take turns.
        $turn = $this->awaitTurn($key);
        for ($try = 0; $turn && $try < Routes::TRIES; $try++) {
            $replies = $this->measure($this->routes->forWriting($key)->reads);
            $isFound = (bool) array_filter(array_column($replies->byServer, 'hits'));
            if ($replies->worst() !== Status::Failed || !$this->routes->outages) {
                break;
            }
        }
        $isDeleted = $this->writer->delete([$key]);
        $turn?->undo();
        return $isDeleted && $isFound;
    }

    /** Hit if no location beside the primary has the key. The primary may just have been added or restarted. */
    private function checkAbsent(Route $route): Status
    {
        $others = array_diff_key($route->reads, array_slice($route->writes, 0, 1));
        $replies = $this->measure($others);
        return match (true) {
            (bool) $replies->having(Status::Hit, $others) => Status::Miss,
            $this->routes->outages && $replies->worst() === Status::Failed => Status::Failed,
            default => Status::Hit,
        };
    }

    private function awaitTurn(string $key): ?Claim
    {
        $claim = new Claim($this->pool, new Item(bin2hex(random_bytes(8))));
        $deadline = $this->pool->clock->now() + self::TURN_WAIT_SECONDS;
        for ($failures = 0; $failures < Routes::TRIES;) {
            $locations = [];
            foreach ($this->routes->forWriting($key)->firsts as $first) {
                $location = new Location($first->server, Location::OURS . "turn:$first->name");
                $locations[$location->id] = $location;
            }
            $status = $claim->take($locations, $locations, self::TURN_SECONDS);
            if ($status === Status::Failed && $this->routes->outages) {
                $failures++;
            } elseif ($status === Status::Miss && $this->pool->clock->now() < $deadline) {
                $this->pool->clock->sleep(0.002);
            } else {
                return $status === Status::Hit ? $claim : null;
            }
        }
        return null;
    }

    /** @param array<string, Location> $locations */
    private function measure(array $locations): Replies
    {
        return $this->pool->run(Verb::Measure, Location::group($locations));
    }
}
