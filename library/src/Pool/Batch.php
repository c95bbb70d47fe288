<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Verb;

/**
 * Writes with one lifetime, at many locations. A location that limits the lifetime gets a request of its own.
 *
 * @internal
 */
final class Batch
{
    private const NO_LIMIT = 0;

    /** @var array<int, array<array<mixed>>> by lifetime, server and name */
    private array $groups = [];

    public function __construct(private readonly Verb $verb, private readonly ?int $seconds)
    {
    }

    /** @param array<Location> $locations */
    public function add(array $locations, mixed $argument = null): self
    {
        foreach ($locations as $location) {
            $seconds = $location->lifetime($this->seconds) ?? self::NO_LIMIT;
            $this->groups[$seconds][$location->server][$location->name] = $argument;
        }
        return $this;
    }

    public function send(Pool $pool): Replies
    {
        $replies = [];
        foreach ($this->groups as $seconds => $groups) {
            $byServer = $pool->run($this->verb, $groups, $seconds === self::NO_LIMIT ? null : $seconds)->byServer;
            foreach (array_intersect_key($replies, $byServer) as $server => $earlier) {
                $byServer[$server] = $earlier->and($byServer[$server]);
            }
            $replies = $byServer + $replies;
        }
        return new Replies($replies);
    }
}
