<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Backend;
use CHash\Backend\Clock;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use Closure;
use Throwable;

use function count;

/**
 * Sends requests to servers. This is the one place where a failure is counted, logged and acted on: above it, a
 * failure is a reply and not an exception.
 *
 * @internal
 */
final class Pool
{
    public readonly Protocol $protocol;
    public readonly Health $health;
    public readonly Stats $stats;

    /** How many requests have failed or been skipped. */
    public int $failures = 0;
    /** The last failure, or refusal that a server is to blame for. Whoever wants to know of the next one clears it. */
    public ?string $trouble = null;
    /** @var array<mixed> by server that has an open outage, so that answering a probe is not yet its return */
    public array $listed = [];

    private readonly Connections $connections;
    private ?Log $log = null;
    /** @var array<float> when each server's connection was last seen to work, as far as increments need to know */
    private array $answeredAt = [];

    /**
     * @param Closure(): Log $newLog most requests log nothing
     * @param bool $needsSharedMemory whether the host's workers ought to share the memory, but do not
     */
    public function __construct(
        public readonly Connector $connector,
        private readonly Closure $newLog,
        public readonly Clock $clock,
        public readonly HostMemory $memory,
        bool $isMemoryShared,
        private readonly bool $needsSharedMemory,
    ) {
        $this->health = new Health($clock, $memory, $isMemoryShared);
        $this->stats = new Stats();
        $this->protocol = $connector->protocol();
        $this->connections = new Connections($connector);
    }

    public function log(): Log
    {
        return $this->log ??= ($this->newLog)();
    }

    /** Probes a server that is being skipped, if that is due. Returns whether it has answered. */
    public function probeIfDue(string $server): bool
    {
        $timeoutShare = $this->health->claimProbe($server);
        return $timeoutShare !== null && $this->probe($server, $timeoutShare);
    }

    /** Asks a server that is being skipped whether it answers, and stops skipping it if so. */
    public function probe(string $server, float $timeoutShare = Health::BRIEF): bool
    {
        $backend = $this->connector->connect($server, false, $timeoutShare);
        try {
            $backend->get(Connector::PROBE_KEY);
        } catch (ServerFailure) {
            $this->stats->add($server, 'failures');
            return false;
        } finally {
            $backend->close();
        }
        $seconds = $this->health->recover($server);
        if ($seconds !== null && !isset($this->listed[$server])) {
            $this->log()->back($server, $seconds);
        }
        return true;
    }

    public function get(string $server, string $key): Reply
    {
        if ($this->health->mayHaveFailures && !$this->health->isWell($server) && !$this->probeIfDue($server)) {
            return $this->skip($server);
        }
        $backend = $this->connections->borrow($server);
        try {
            $reply = $backend->get($key);
        } catch (Throwable $thrown) {
            $request = new Request(Verb::Get, [$key => null]);
            $reply = $backend->decode($request, $this->retry($server, $backend, $request, $thrown));
        } finally {
            $this->connections->giveBack($server, $backend);
        }
        if ($reply->hits) {
            $this->stats->hits[$server] = ($this->stats->hits[$server] ?? 0) + 1;
            return $reply;
        }
        $this->stats->addReads($server, 1, $reply);
        return $this->reported($server, $reply);
    }

    /** For a server that the caller has just found to be well. */
    public function getBytes(string $server, string $key): Reply
    {
        $reply = $this->exchange(Verb::GetBytes, [$server => [$key => null]], null)[$server];
        $this->stats->addReads($server, 1, $reply);
        return $reply;
    }

    public function ask(Verb $verb, Location $location, mixed $argument = null, ?int $seconds = null): Reply
    {
        $groups = [$location->server => [$location->name => $argument]];
        return $this->run($verb, $groups, $location->lifetime($seconds))->byServer[$location->server];
    }

    /**
     * Sends every server its request before it waits for any.
     *
     * @param array<array<mixed>> $groups by server, the verb's argument for each key
     */
    public function run(Verb $verb, array $groups, ?int $seconds = null): Replies
    {
        $replies = [];
        foreach ($groups as $server => $unused) {
            $server = (string) $server;
            if (!$this->health->isWell($server) && !$this->probeIfDue($server)) {
                $replies[$server] = $this->skip($server);
            } elseif ($verb === Verb::Increment && !$this->hasLiveConnection($server)) {
                $replies[$server] = Reply::failure();
            }
        }
        $groups = $replies ? array_diff_key($groups, $replies) : $groups;
        return new Replies($groups ? $replies + $this->exchange($verb, $groups, $seconds) : $replies);
    }

    /**
     * A run() on servers that the caller has just found to be well.
     *
     * @param array<array<mixed>> $groups
     * @return array<Reply> by server
     */
    public function exchange(Verb $verb, array $groups, ?int $seconds): array
    {
        $requests = $backends = [];
        try {
            foreach ($groups as $server => $arguments) {
                $requests[$server] = new Request($verb, $arguments, $seconds);
                $backends[$server] = $this->connections->borrow((string) $server);
            }
            $replies = $this->receiveAll($backends, $requests);
        } catch (Throwable $thrown) {
            array_map(static fn (Backend $backend) => $backend->close(), $backends);
            throw $thrown;
        } finally {
            foreach ($backends as $server => $backend) {
                $this->connections->giveBack((string) $server, $backend);
            }
        }
        // Decoding runs the application's code, so it waits until no reply is unread.
        foreach ($replies as $server => $reply) {
            $reply = $verb === Verb::Get ? $backends[$server]->decode($requests[$server], $reply) : $reply;
            $replies[$server] = $reply->refusals ? $this->reported((string) $server, $reply) : $reply;
        }
        return $replies;
    }

    /**
     * A run() that counts as the application's reads.
     *
     * @param array<array<mixed>> $groups
     */
    public function read(Verb $verb, array $groups): Replies
    {
        $replies = $this->run($verb, $groups);
        foreach ($replies->byServer as $server => $reply) {
            $this->stats->addReads((string) $server, count($groups[$server]), $reply);
        }
        return $replies;
    }

    /**
     * For what only an operator's tools ask, such as a server's keys.
     *
     * @param Closure(Backend): mixed $use has a connection of its own
     * @return bool false if the server failed
     */
    public function inspect(string $server, Closure $use): bool
    {
        $backend = $this->connector->connect($server, false);
        try {
            $use($backend);
            return true;
        } catch (ServerFailure $failure) {
            $this->fail($server, $failure);
            return false;
        } finally {
            $backend->close();
        }
    }

    /**
     * @param array<Backend> $backends
     * @param array<Request> $requests
     * @return array<Reply>
     */
    private function receiveAll(array $backends, array $requests): array
    {
        $results = $failures = $replies = [];
        foreach (count($requests) > 1 ? ['prepare', 'send', 'receive'] : ['send', 'receive'] as $step) {
            foreach ($requests as $server => $request) {
                try {
                    $results[$server] = isset($failures[$server]) ? null : $backends[$server]->$step($request);
                } catch (ServerFailure $failure) {
                    $failures[$server] = $failure;
                }
            }
        }
        $now = $this->clock->now();
        foreach ($requests as $server => $request) {
            $this->answeredAt[$server] = $now;
            $replies[$server] = $results[$server]
                ?? $this->retry((string) $server, $backends[$server], $request, $failures[$server]);
        }
        return $replies;
    }

    /**
     * A connection that has ended, as after a restart, is made anew once. An increment is never sent twice, and nor
     * is a write that has given up its lock. It fails, and a read shows whether the server has failed too.
     */
    private function retry(string $server, Backend $backend, Request $request, Throwable $thrown): Reply
    {
        $backend->close();
        if ($thrown instanceof ServerFailure && $thrown->isDisconnection) {
            try {
                if ($request->verb === Verb::Increment || $request->verb === Verb::Unlock) {
                    $backend->get(Connector::PROBE_KEY);
                    $this->trouble = "server $server closed the connection during "
                        . ($request->verb === Verb::Increment ? 'an increment' : 'a write');
                    return Reply::failure();
                }
                $backend->send($request);
                return $backend->receive($request);
            } catch (Throwable $thrown) {
                $backend->close();
            }
        }
        return $thrown instanceof ServerFailure ? $this->fail($server, $thrown) : throw $thrown;
    }

    /** Since an increment cannot be repeated, a read goes first on a connection that has been idle. */
    private function hasLiveConnection(string $server): bool
    {
        return $this->clock->now() - ($this->answeredAt[$server] ?? -INF) < 1
            || !$this->ask(Verb::Get, new Location($server, Connector::PROBE_KEY))->hasFailed;
    }

    private function fail(string $server, ServerFailure $failure): Reply
    {
        $this->stats->add($server, 'failures');
        $this->failures++;
        $this->stats->causes[$server] = $failure->getMessage();
        $this->trouble = "server $server is out: {$failure->getMessage()}";
        if ($this->health->fail($server)) {
            $this->log()->out($server, $failure->getMessage());
        }
        if ($this->needsSharedMemory) {
            $this->log()->recurringWarning('failover needs APCu here, or every request waits for a failed server');
        }
        return Reply::failure();
    }

    private function skip(string $server): Reply
    {
        $this->stats->add($server, 'skips');
        $this->trouble ??= "server $server is out";
        $this->failures++;
        return Reply::failure();
    }

    private function reported(string $server, Reply $reply): Reply
    {
        if ($reply->refusals) {
            $this->stats->add($server, 'refusals', count($reply->refusals));
            foreach (array_unique($reply->refusals) as $cause) {
                $this->stats->causes[$server] = $cause;
                $this->log()->refusal($server, $cause);
                if (Reply::blamesServer($cause)) {
                    $this->trouble = "server $server refused an item: $cause";
                }
            }
        }
        return $reply;
    }
}
