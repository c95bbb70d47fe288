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

/**
 * A lock is a key whose bytes name its owner. It is taken at every location of the key, in both rings.
 *
 * @internal
 */
final class Locks
{
    public function __construct(private readonly Pool $pool, private readonly Routes $routes)
    {
    }

    /** A miss means that it is held. A hit has the versions for release(). */
    public function acquire(string $key, string $owner, ?int $seconds): Result
    {
        for ($try = 0; $try < Routes::TRIES; $try++) {
            $route = $this->routes->forWriting($key);
            // A server that seemed to fail may have granted it.
            $try > 0 && $this->erase($route, $owner, []);
            $claim = new Claim($this->pool, new Item($owner));
            $status = $claim->take($route->firsts + $route->all, $route->deciders, $seconds);
            if ($status !== Status::Failed || !$this->routes->outages) {
                return new Result($status, $claim->versions);
            }
        }
        return new Result(Status::Failed);
    }

    /** @param array<string, ?string> $versions by location, from acquire(); they save a look at each */
    public function release(string $key, string $owner, array $versions = []): bool
    {
        $wasHeld = false;
        for ($try = 0; $try < Routes::TRIES; $try++) {
            $route = $this->routes->forWriting($key);
            $statuses = $this->erase($route, $owner, $versions);
            $wasHeld = $wasHeld || in_array(Status::Hit, $statuses, true);
            $hasFailed = $this->routes->outages && in_array(Status::Failed, $statuses, true);
            // A note deletes the lock whoever has it, so only its holder leaves one.
            if (!$hasFailed && ((!$wasHeld && !$versions) || $this->routes->note([$route]))) {
                break;
            }
        }
        return $wasHeld;
    }

    public function refresh(string $key, string $owner, ?int $seconds): bool
    {
        $locations = $this->routes->forWriting($key)->all;
        $swap = [new Item($owner), new Item($owner, seconds: $seconds)];
        $replies = $this->pool->run(Verb::Swap, Location::group($locations, $swap));

        return (bool) $replies->having(Status::Hit, $locations);
    }

    public function owner(string $key): ?string
    {
        $locations = $this->routes->forWriting($key)->all;
        $replies = $this->pool->run(Verb::GetBytes, Location::group($locations));
        return array_values(array_filter(array_map($replies->hit(...), $locations), is_string(...)))[0] ?? null;
    }

    /**
     * @param array<string, ?string> $versions
     * @return list<Status>
     */
    private function erase(Route $route, string $owner, array $versions): array
    {
        $statuses = [];
        foreach ($route->deleteOrder() as $location) {
            $version = $versions[$location->id] ?? null;
            unset($versions[$location->id]);
            $status = $this->deleteIf($location, new Item($owner, version: $version));
            // A refresh or a repair gives the lock a new version.
            $isChanged = $status === Status::Miss && $version !== null;
            $statuses[] = $isChanged ? $this->deleteIf($location, new Item($owner)) : $status;
        }
        return $statuses;
    }

    private function deleteIf(Location $location, Item $expected): Status
    {
        return $this->pool->ask(Verb::Swap, $location, [$expected, null])->status($location->name);
    }
}
