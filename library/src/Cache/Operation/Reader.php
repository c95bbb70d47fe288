<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Route;
use CHash\Cache\Routing\Routes;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * Reads each key's locations in turn, and repairs those that missed before one that hit.
 *
 * @internal
 */
final class Reader
{
    public function __construct(private readonly Pool $pool, private readonly Routes $routes)
    {
    }

    public function get(string $key, mixed $default): mixed
    {
        $asked = [];
        $server = $this->routes->firstServer($key);
        if ($server !== null) {
            $reply = $this->pool->get($server, $key);
            if ($reply->hits) {
                return $reply->hits[$key];
            }
            if ($this->routes->isSingle && !$reply->hasFailed) {
                return $default;
            }
            $asked = $this->firstAnswer($server, $key, $reply->status($key));
        }
        $hits = $this->search(Verb::Get, [$key => $asked])[0];
        return $hits ? $hits[$key] : $default;
    }

    /**
     * @param list<string> $keys
     * @return array<mixed> the hits, by key
     */
    public function getMany(array $keys): array
    {
        [$groups, $others] = $this->routes->groupByFirstServer($keys);
        $pending = array_fill_keys(array_keys($others), []);
        $hits = [];
        foreach ($this->read(Verb::Get, $groups)->byServer as $server => $reply) {
            $hits += $reply->hits;
            if ($reply->hasFailed || !$this->routes->isSingle) {
                foreach (array_keys(array_diff_key($groups[$server], $reply->hits)) as $key) {
                    $pending[$key] = $this->firstAnswer((string) $server, (string) $key, $reply->status((string) $key));
                }
            }
        }
        foreach (array_chunk($pending, Routes::KEYS_AT_ONCE, true) as $part) {
            $hits += $this->search(Verb::Get, $part)[0];
        }
        return $hits;
    }

    /**
     * A miss here means that the key is absent: one of its own servers has said so in each ring that is read.
     *
     * @param Verb $verb Get or GetBytes
     * @param bool $trustsStandIns whether a stand-in's word is enough
     */
    public function find(Verb $verb, string $key, bool $trustsStandIns = false): Result
    {
        [$hits, $asked, $routes] = $this->search($verb, [$key => []]);
        if ($hits) {
            return new Result(Status::Hit, $hits[$key]);
        }
        if (in_array(Status::Refused, $asked[$key], true)) {
            return new Result(Status::Refused);
        }
        $misses = array_filter($asked[$key], static fn (Status $status): bool => $status === Status::Miss);
        $route = $routes[$key];
        foreach ($trustsStandIns && $route->missed ? [$route->reads] : $route->homes as $homes) {
            if (!array_intersect_key($homes, $misses)) {
                return new Result(Status::Failed);
            }
        }
        return new Result(Status::Miss);
    }

    /** Whether the key would be written to its own servers, and not to a stand-in or one that is being skipped. */
    public function hasLiveHome(string $key): bool
    {
        $route = $this->routes->forReading($key);
        $isOut = fn (Location $location): bool => $location->isStandIn || !$this->pool->isUp($location->server);
        return $route->writes && !array_filter($route->writes, $isOut);
    }

    /** @return array<string, Status> */
    private function firstAnswer(string $server, string $key, Status $status): array
    {
        // Under failover, the route says whether a server that failed is worth asking again.
        return $status === Status::Failed && $this->routes->outages
            ? []
            : [(new Location($server, $key))->id => $status];
    }

    /**
     * Asks for all keys in rounds: each key's first location, then the next of those that missed, and so on.
     *
     * @param array<array<string, Status>> $asked by key, what its locations have said so far
     * @return array{array<mixed>, array<array<string, Status>>, array<Route>} the hits, the answers and the routes
     */
    private function search(Verb $verb, array $asked): array
    {
        $hits = $routes = $pairs = [];
        $pending = $asked;
        for ($round = 0; $pending; $round++) {
            $next = [];
            foreach (array_keys($pending) as $key) {
                $routes[$key] ??= $this->routes->forReading((string) $key);
                $unasked = array_diff_key($routes[$key]->reads, $asked[$key]);
                if ($unasked && !in_array(Status::Refused, $asked[$key], true)) {
                    $next[$key] = current($unasked);
                }
            }
            $replies = $this->read($verb, Location::group($next));
            foreach ($next as $key => $location) {
                $status = $replies->status($location);
                if ($status === Status::Hit) {
                    $hits[$key] = $replies->hit($location);
                    $misses = array_filter($asked[$key], static fn (Status $each): bool => $each === Status::Miss);
                    $targets = array_intersect_key($routes[$key]->reads, $misses);
                    $pairs[] = [$location, $routes[$key]->repairableFrom($location, $targets)];
                } elseif ($status === Status::Failed && $this->routes->outages && $round < Routes::TRIES) {
                    unset($routes[$key]);
                } else {
                    $asked[$key][$location->id] = $status;
                }
            }
            $pending = array_diff_key($next, $hits);
        }
        $pairs = array_filter($pairs, static fn (array $pair): bool => (bool) $pair[1]);
        if ($pairs && $this->pool->protocol->hasEveryVerb()) {
            (new Repair($this->pool, $this->routes->outages))->between($pairs);
        }
        return [$hits, $asked, $routes];
    }

    /** @param array<array<mixed>> $groups */
    private function read(Verb $verb, array $groups): Replies
    {
        $replies = $this->pool->run($verb, $groups);
        foreach ($replies->byServer as $server => $reply) {
            $this->pool->stats->addReads((string) $server, count($groups[$server]), $reply);
        }
        return $replies;
    }
}
