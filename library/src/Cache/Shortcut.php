<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Reply;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Planner;
use CHash\Failover\Failover;
use CHash\Failover\Snapshot;
use CHash\Failover\Verdict;
use CHash\Pool\Pool;

/**
 * Most writes have one key whose servers are all well, and need no Plan. This sends such a write to all of them at
 * once. If anything is amiss, the caller does it again through the Attempt.
 *
 * @internal
 */
final class Shortcut
{
    /** @var array<Reply> by server, of the last write */
    public array $replies = [];

    private ?Snapshot $outages = null;

    public function __construct(
        private readonly Pool $pool,
        private readonly Planner $planner,
        private readonly KeySpace $space,
        private readonly ?Failover $failover,
    ) {
    }

    /** Returns whether every copy has taken it. */
    public function set(string $key, mixed $value, ?int $seconds, bool $isAtomic): bool
    {
        return $this->write(Verb::Set, $key, array_fill_keys($this->begin($key, $isAtomic), $value), $seconds);
    }

    /**
     * Starts a call.
     *
     * @return list<string> the key's servers; none if there is no shortcut
     */
    public function begin(string $key, bool $isAtomic): array
    {
        $this->outages = $this->failover?->beginCall(true, $isAtomic);
        return $this->serversOf($key);
    }

    /** @return list<string> as begin() gives them, for another key of that call */
    public function serversOf(string $key): array
    {
        $servers = $this->planner->usualServers($key, $this->outages);
        foreach ($servers as $server) {
            if (!$this->pool->health->isWell($server)) {
                return [];
            }
        }
        return $servers;
    }

    /** For a read that has come with a write. */
    public function countRead(string $server, bool $isHit): void
    {
        $this->pool->stats->addReads($server, 1, new Reply($isHit ? [true] : []));
    }

    /**
     * Ends the call. Returns whether there were servers, and each has a hit and has had no outage meanwhile.
     *
     * @param array<mixed> $arguments by server
     */
    public function write(Verb $verb, string $key, array $arguments, ?int $seconds): bool
    {
        // Serializing a value can start another call.
        $outages = $this->outages;
        $name = $this->space->nameOf($key);
        $groups = [];
        foreach ($arguments as $server => $argument) {
            $groups[$server] = [$name => $argument];
        }
        $this->replies = $this->pool->exchange($verb, $groups, $seconds);
        foreach ($this->replies as $reply) {
            if (!$reply->hits) {
                return false;
            }
        }
        $servers = array_map(strval(...), array_keys($groups));
        return $groups && (!$outages || $this->failover?->confirm($outages, $servers, null) === Verdict::Stands);
    }
}
