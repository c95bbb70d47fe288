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
use Closure;

/**
 * The writes that can be repeated: set, delete and touch. Each returns true only if every location has taken it or,
 * under failover, has it in its journal.
 *
 * @internal
 */
final class Writer
{
    public function __construct(private readonly Pool $pool, private readonly Routes $routes)
    {
    }

    /**
     * @param array<mixed> $values by key
     * @param ?int $seconds null for no limit; 0 or less deletes
     */
    public function set(array $values, ?int $seconds): bool
    {
        if ($seconds !== null && $seconds <= 0) {
            return $this->delete(array_keys($values));
        }
        $values = count($values) > 1 ? $this->pool->connector->encode($values) : $values;
        return $this->repeat(array_keys($values), function (array $routes) use ($values, $seconds): array {
            $stores = $obsolete = [];
            foreach ($routes as $key => $route) {
                foreach ($route->writes as $location) {
                    $stores[$location->server][$location->name] = $values[$key];
                }
                $obsolete[] = $route->deleteOrder(except: $route->writes);
            }
            return [$this->pool->run(Verb::Set, $stores, $seconds), ...$this->deleteIn($obsolete)];
        });
    }

    /**
     * @param list<int|string> $keys
     * @param bool $isFound is set if any location had any of them
     */
    public function delete(array $keys, bool &$isFound = false): bool
    {
        return $this->repeat($keys, function (array $routes) use (&$isFound): array {
            $rounds = $this->deleteIn(array_map(static fn (Route $route): array => $route->deleteOrder(), $routes));
            foreach ($rounds as $replies) {
                $isFound = $isFound || array_filter(array_column($replies->byServer, 'hits'));
            }
            return $rounds;
        });
    }

    /** @param bool $needsEveryCopy makes it false if any location that a write would go to lacks the key */
    public function touch(string $key, ?int $seconds, bool $needsEveryCopy = false): bool
    {
        $isFound = false;
        $step = function (array $routes) use ($seconds, $needsEveryCopy, &$isFound): array {
            $route = current($routes);
            $replies = $this->pool->run(Verb::Touch, Location::group($route->reads), $seconds);
            $hits = $replies->having(Status::Hit, $route->reads);
            $isFound = $hits && !($needsEveryCopy && array_diff_key($route->writes, $hits));
            return [$replies, ...$this->deleteIn([$route->deleteOrder(except: $route->reads)])];
        };
        return $this->repeat([$key], $step) && $isFound;
    }

    /**
     * Ends a write that cannot be repeated, by deleting or noting the key wherever the write has not been.
     *
     * @param array<string, Location> $written
     * @return Status Miss if the write went to locations that no longer count, and has to be made anew
     */
    public function complete(string $key, Route $route, array $written): Status
    {
        for ($try = 0; $try < Routes::TRIES; $try++) {
            $status = Replies::worstOf($this->deleteIn([$route->deleteOrder(except: $written)]));
            if (!$this->routes->outages) {
                return Status::Hit;
            }
            if ($status !== Status::Failed && $this->routes->note([$route])) {
                return $status;
            }
            $route = $this->routes->forWriting($key);
            if (!array_intersect_key($written, $route->all)) {
                return Status::Miss;
            }
        }
        return Status::Failed;
    }

    /**
     * Under failover, it starts again whenever a server fails or an outage ends before the write is noted.
     *
     * @param list<int|string> $keys
     * @param Closure(non-empty-array<Route>): array<Replies> $write
     */
    private function repeat(array $keys, Closure $write): bool
    {
        $isDone = true;
        foreach (array_chunk($keys, Routes::KEYS_AT_ONCE) as $part) {
            $isDone = $this->repeatPart($part, $write) && $isDone;
        }
        return $isDone;
    }

    /**
     * @param non-empty-list<int|string> $keys
     * @param Closure(non-empty-array<Route>): array<Replies> $write
     */
    private function repeatPart(array $keys, Closure $write): bool
    {
        for ($try = 0; $try < Routes::TRIES; $try++) {
            $routes = [];
            foreach ($keys as $key) {
                $routes[$key] = $this->routes->forWriting((string) $key);
            }
            $status = Replies::worstOf($write($routes));
            $hasNoServer = in_array([], array_column($routes, 'writes'), true);
            if ($status !== Status::Failed && $this->routes->note($routes)) {
                return !$hasNoServer && $status === Status::Hit;
            }
            if ($hasNoServer || !$this->routes->outages) {
                return false;
            }
        }
        return false;
    }

    /**
     * Deletes in rounds: the first location of each order, then the second of each, and so on.
     *
     * @param array<list<Location>> $orders
     * @return list<Replies>
     */
    private function deleteIn(array $orders): array
    {
        $hasRepairs = $this->pool->protocol->hasEveryVerb();
        $rounds = [];
        foreach ($orders as $order) {
            foreach ($hasRepairs ? $order : array_values(array_column($order, null, 'id')) as $round => $location) {
                $rounds[$round][$location->server][$location->name] = null;
            }
        }
        return array_values(
            array_map(fn (array $groups): Replies => $this->pool->run(Verb::Delete, $groups), $rounds),
        );
    }
}
