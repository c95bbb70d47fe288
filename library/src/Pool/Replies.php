<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Reply;
use CHash\Backend\Status;

/**
 * The replies of several servers to one round of requests.
 *
 * @internal
 */
final class Replies
{
    /** @param array<Reply> $byServer */
    public function __construct(public readonly array $byServer)
    {
    }

    public function status(Location $location): Status
    {
        return $this->byServer[$location->server]->status($location->name);
    }

    /** Null unless it is a hit. */
    public function hit(Location $location): mixed
    {
        return $this->byServer[$location->server]->hits[$location->name] ?? null;
    }

    /**
     * @param array<string, Location> $locations
     * @return array<string, Location>
     */
    public function having(Status $status, array $locations): array
    {
        return array_filter($locations, fn (Location $location): bool => $this->status($location) === $status);
    }

    public function hasFailure(): bool
    {
        return in_array(true, array_column($this->byServer, 'hasFailed'), true);
    }

    public function hasRefusal(): bool
    {
        return (bool) array_filter(array_column($this->byServer, 'refusals'));
    }

    public function hasHit(): bool
    {
        return (bool) array_filter(array_column($this->byServer, 'hits'));
    }
}
