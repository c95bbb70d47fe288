<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Clock;
use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Cache\Lease\Leases;
use CHash\Cache\Operation\AcquireLock;
use CHash\Cache\Operation\Add;
use CHash\Cache\Operation\Clear;
use CHash\Cache\Operation\Delete;
use CHash\Cache\Operation\FinishWrite;
use CHash\Cache\Operation\Grant;
use CHash\Cache\Operation\Increment;
use CHash\Cache\Operation\Operation;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Read;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operation\RefreshLock;
use CHash\Cache\Operation\ReleaseLock;
use CHash\Cache\Operation\Remove;
use CHash\Cache\Operation\Repair;
use CHash\Cache\Operation\Set;
use CHash\Cache\Operation\SetState;
use CHash\Cache\Operation\Touch;
use CHash\Cache\Routing\Placement;
use CHash\Cache\Routing\Planner;
use CHash\Cache\Routing\Rings;
use CHash\Failover\Drops;
use CHash\Failover\Failover;
use CHash\Pool\HostMemory;
use CHash\Pool\Log;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * What a cache can do with the keys of one key space. ShardedCache and the adapters check and translate their
 * arguments, and use nothing but this. A lifetime is in seconds, and null means no limit.
 * If it is throwing(), any method throws UnavailableException in place of an answer that may not be true.
 *
 * @internal
 */
final class Operations
{
    private readonly Rings $rings;
    private readonly Planner $planner;
    private ?Reader $reader = null;
    private ?Shortcut $shortcut = null;
    private ?Drops $drops = null;

    private function __construct(
        private readonly Pool $pool,
        private readonly Settings $settings,
        private readonly ?Failover $failover,
        private readonly KeySpace $space,
        private readonly ?Alarm $alarm,
    ) {
        $this->rings = $settings->rings;
        $this->planner = new Planner($this->rings, $space);
    }

    public static function of(Settings $settings): self
    {
        $pool = $settings->newPool();
        $failover = $settings->failover ? $settings->newFailover($pool) : null;
        $alarm = $settings->throws ? new Alarm($pool) : null;
        return new self($pool, $settings, $failover, new KeySpace(), $alarm);
    }

    /** The same servers and connections, for other keys. */
    public function in(KeySpace $space): self
    {
        return new self($this->pool, $this->settings, $this->failover, $space, $this->alarm);
    }

    public function throwing(bool $throws): self
    {
        $alarm = $throws ? new Alarm($this->pool) : null;
        return new self($this->pool, $this->settings, $this->failover, $this->space, $alarm);
    }

    /**
     * It does not throw, since PHP's sessions have their own way to fail.
     *
     * @param ?string $prefix comes before each id; by default the native handler's
     */
    public function inSessions(?string $prefix): self
    {
        $space = KeySpace::ofSessions($this->pool->connector, $prefix);
        return new self($this->pool, $this->settings, $this->failover, $space, null);
    }

    public function get(string $key, mixed $default): mixed
    {
        return ($this->reader ?? $this->reader())->get($key, $default);
    }

    /**
     * @param list<string> $keys
     * @return array<mixed> the hits, by key
     */
    public function getMany(array $keys): array
    {
        return $this->reader()->getMany($keys);
    }

    /** @param bool $trustsStandIns whether a stand-in's word is enough for the key to be absent */
    public function find(string $key, bool $trustsStandIns = false): Reading
    {
        return $this->findState(Verb::Get, $key, $trustsStandIns);
    }

    /** For what setState() has stored. */
    public function findBytes(string $key, bool $trustsStandIns = false): Reading
    {
        return $this->findState(Verb::GetBytes, $key, $trustsStandIns);
    }

    /** @param array<mixed> $values by key; a lifetime of 0 or less deletes them */
    public function set(array $values, ?int $seconds): bool
    {
        if ($seconds !== null && $seconds <= 0) {
            return $this->delete(array_keys($values));
        }
        if (count($values) !== 1 || !$this->hasAtomicOperations()) {
            $values = count($values) > 1 ? $this->pool->connector->encode($values) : $values;
            return $this->isDone(new Set($this->pool, $values, $seconds), array_keys($values));
        }
        $key = (string) array_key_first($values);
        $shortcut = $this->shortcut ?? $this->shortcut();
        $this->alarm?->reset();
        if ($shortcut->set($key, $values[$key], $seconds, isAtomic: false)) {
            return true;
        }
        $tried = new Replies($shortcut->replies);
        // Under failover a failed server gets a second chance, and a write that all have taken has met an outage.
        $isFinal = !$this->failover || ($tried->hasRefusal() && !$tried->hasFailure());
        $set = new Set($this->pool, $values, $seconds, $isFinal ? $tried : null);
        $outcome = $this->attempt($set, [$key]);
        $this->alarm?->check($outcome);
        return $outcome === Outcome::Done;
    }

    /**
     * Stores a session's bytes as they are, so that other programs can read them.
     *
     * @param bool $mayUseStandIn true only if the key's own servers are known not to have it
     */
    public function setState(string $key, string $bytes, ?int $seconds, bool $mayUseStandIn): bool
    {
        $item = new Item($bytes);
        return $this->shortcut()->set($key, $item, $seconds, isAtomic: true)
            || $this->isDone(new SetState($this->pool, $this->drops(), $item, $seconds, $mayUseStandIn), [$key]);
    }

    /**
     * As FinishWrite has it.
     *
     * @param list<string> $takenBy the servers that have confirmed the write
     */
    public function finishWrite(string $id, string $bytes, ?int $seconds, array $takenBy, string $owner): Outcome
    {
        $write = new SetState($this->pool, $this->drops(), new Item($bytes), $seconds, false, $takenBy);
        $lock = $this->nameOf($this->sessionLockOf($id));
        return $this->run(new FinishWrite($this->pool, $write, $lock, $owner), [$id]);
    }

    /** @param list<int|string> $keys */
    public function delete(array $keys): bool
    {
        return $this->isDone(new Delete($this->pool), $keys);
    }

    public function touch(string $key, ?int $seconds): bool
    {
        return $this->isDone(new Touch($this->pool, $seconds, keepsAlive: false), [$key]);
    }

    /** Prolongs a session. False if any of its locations lacks it, so that the caller can write it anew. */
    public function keepAlive(string $key, ?int $seconds): bool
    {
        return $this->isDone(new Touch($this->pool, $seconds, keepsAlive: true), [$key]);
    }

    public function add(string $key, mixed $value, ?int $seconds): bool
    {
        $outcome = $this->tryToAdd($key, $value, $seconds);
        $this->alarm?->check($outcome);
        return $outcome === Outcome::Done;
    }

    public function tryToAdd(string $key, mixed $value, ?int $seconds): Outcome
    {
        return $this->run(new Add($this->pool, $this->drops(), $value, $seconds), [$key]);
    }

    /** They never throw, since a caller can always compute the value. */
    public function leases(): Leases
    {
        // A plain client can run beside the first stage, but knows neither second copies nor outages.
        $mayHavePlainClients = $this->rings->stage === Stage::Prepare
            && $this->rings->former?->copies === 1
            && !$this->failover;
        return new Leases($this->pool, $this->throwing(false), mayReserveKeys: !$mayHavePlainClients);
    }

    /** Deletes the key, and returns whether this caller was the one to find it. */
    public function remove(string $key): bool
    {
        if (!$this->planner->isSingle) {
            return $this->isDone(new Remove($this->pool), [$key]);
        }
        $delete = new Delete($this->pool);
        return $this->isDone($delete, [$key]) && $delete->isFound;
    }

    /** @param bool $mayCreate whether an absent counter starts from 0, with that lifetime */
    public function increment(string $key, int $by, bool $mayCreate, ?int $seconds = null): int|false
    {
        $increment = new Increment($this->pool, $this->repair(), $by, $mayCreate, $seconds);
        return $this->isDone($increment, [$key]) ? $increment->count : false;
    }

    /** @param bool $isNewOwner whether that owner is known not to hold it already */
    public function acquireLock(string $key, string $owner, ?int $seconds, bool $isNewOwner = false): Grant
    {
        $seconds = $this->lockLifetime($seconds);
        $acquire = new AcquireLock($this->pool, $this->drops(), $owner, $seconds, $isNewOwner);
        $outcome = $this->run($acquire, [$key]);
        if ($outcome !== Outcome::Done) {
            $acquire->undo();
        }
        $this->alarm?->check($outcome === Outcome::Refused ? Outcome::Unknown : $outcome);
        return new Grant($outcome, $acquire->versions());
    }

    /**
     * Returns whether that owner held it.
     *
     * @param array<string, ?string> $versions the grant's, if the caller has them
     */
    public function releaseLock(string $key, string $owner, array $versions): bool
    {
        $release = new ReleaseLock($this->pool, $owner, $versions);
        $outcome = $this->run($release, [$key]);
        if ($release->wasHeld && $outcome !== Outcome::Done) {
            $this->pool->log()->recurringWarning('a lock was not released on every server, and may stay there');
        }
        $this->alarm?->check($release->wasHeld ? Outcome::Done : $outcome);
        return $release->wasHeld;
    }

    /** For a lock that was never granted, but that a server may have. */
    public function abandonLock(string $key, string $owner): void
    {
        $this->run(new ReleaseLock($this->pool, $owner, []), [$key]);
    }

    public function ownerOfLock(string $key): ?string
    {
        // The lock may be half taken, and a copy would be in its taker's way.
        $read = new Read($this->pool, null, Verb::GetBytes);
        $this->run($read, [$key]);
        $reading = $read->reading($key, trustsStandIns: $this->rings->mostCopies() === 1);
        $this->alarm?->check($reading->isPresent || $reading->isAbsent ? Outcome::Done : Outcome::Unknown);
        return is_string($reading->value) ? $reading->value : null;
    }

    public function refreshLock(string $key, string $owner, ?int $seconds): bool
    {
        $seconds = $this->lockLifetime($seconds);
        return $this->isDone(new RefreshLock($this->pool, $this->repair(), $this->drops(), $owner, $seconds), [$key]);
    }

    /**
     * Clears the key space on the servers of both rings; memcached can only be cleared whole. They take turns, so that
     * the list of outages is never gone from all witnesses.
     */
    public function clear(): bool
    {
        return $this->clearWith(new Clear($this->pool));
    }

    /**
     * Clears those of the key space's keys that end in a pattern. It needs clearsByPrefix().
     *
     * @param string $ending part of a regular expression
     * @param bool $mayDefer whether a server that is out may lose the whole key space when it returns; else it fails
     */
    public function clearEndingIn(string $ending, bool $mayDefer): bool
    {
        return $this->clearWith(new Clear($this->pool, KeySpace::namesEndingIn($ending), $mayDefer));
    }

    /** Otherwise a server can only be cleared whole. */
    public function clearsByPrefix(): bool
    {
        return $this->pool->protocol->clearsByPrefix();
    }

    /** The key's first server in the present ring, whatever is out or marked down. */
    public function ownerOf(string $key): ?string
    {
        return $this->rings->present->ignoringMarks($key, 1)[0] ?? null;
    }

    /** The id of the last outage of the key's owner, open or closed, as far as this host has looked; 0 for none. */
    public function lastOutageOf(string $key): int
    {
        return $this->failover?->view->list()->latest((string) $this->ownerOf($key))->id ?? 0;
    }

    /** Changes with the list of outages, as far as this host has looked. */
    public function outagesSeen(): int
    {
        return crc32((string) $this->failover?->view->text());
    }

    /** Whether the key would be written to its own servers, and not to a stand-in or one that is being skipped. */
    public function hasLiveHome(string $key): bool
    {
        $plan = $this->planner->forKey($key, $this->failover?->beginCall());
        $servers = array_column($plan->writeOrder(), 'server');
        $well = array_filter($servers, $this->pool->health->isWell(...));
        return $servers && $well === $servers && !$plan->writesToStandIn() && $plan->knowsAbsence();
    }

    /** PSR-16 backends have no add(), counters, locks or touch(). */
    public function hasAtomicOperations(): bool
    {
        return $this->pool->protocol->hasEveryVerb();
    }

    /** As Protocol has it. */
    public function missingClassCallback(): ?string
    {
        return $this->pool->protocol->missingClassCallback();
    }

    /** The key of a session's lock. */
    public function sessionLockOf(string $id): string
    {
        return $this->pool->protocol->sessionLock($id);
    }

    /** What to ask of the servers, so that a lock lasts at least that long. */
    public function lockLifetime(?int $seconds): ?int
    {
        return $this->pool->protocol->lifetimeOfAtLeast($seconds);
    }

    public function nameOf(string $key): string
    {
        return $this->space->nameOf($key);
    }

    /** For a caller that reads so often that a call less counts. */
    public function reader(): Reader
    {
        return $this->reader ??= new Reader($this->pool, $this->planner, $this->space, $this->failover, $this->alarm);
    }

    public function shortcut(): Shortcut
    {
        return $this->shortcut ??= new Shortcut($this->pool, $this->planner, $this->space, $this->failover);
    }

    /** The present ring, and its number of copies. */
    public function placement(): Placement
    {
        return $this->rings->present;
    }

    /** What the workers of this host share, or else this cache's own. */
    public function memory(): HostMemory
    {
        return $this->pool->memory;
    }

    public function log(): Log
    {
        return $this->pool->log();
    }

    public function clock(): Clock
    {
        return $this->pool->clock;
    }

    /** @return array<array{hits: int, misses: int, refusals: int, failures: int, skips: int, repairs: int}> */
    public function stats(): array
    {
        $servers = $this->rings->servers();
        return array_combine($servers, array_map($this->pool->stats->of(...), $servers));
    }

    /**
     * For the parts of the cache that have operations of their own. It never throws.
     *
     * @param list<int|string> $keys
     */
    public function run(Operation $operation, array $keys): Outcome
    {
        $this->alarm?->reset();
        return $this->attempt($operation, $keys);
    }

    /** @param list<int|string> $keys */
    private function attempt(Operation $operation, array $keys): Outcome
    {
        return (new Attempt($this->pool, $this->failover, $this->planner->forKey(...)))->run($operation, $keys);
    }

    private function clearWith(Clear $clear): bool
    {
        $this->alarm?->reset();
        $attempt = new Attempt($this->pool, $this->failover, $this->planner->forServer(...));
        // A read can copy a value from a server whose turn is still to come to one that has had its turn.
        $passes = !$this->planner->isSingle && $this->hasAtomicOperations() ? 2 : 1;
        $failed = [];
        for ($pass = 0; $pass < $passes; $pass++) {
            foreach (array_diff($this->rings->servers(), $failed) as $server) {
                if ($attempt->run($clear, [$server]) !== Outcome::Done) {
                    $failed[] = $server;
                }
                $this->failover?->restoreListOn($server);
            }
        }
        // Without failover, a server that is marked down is tried too, but its failure does not count.
        $failed = $this->failover ? $failed : array_filter($failed, $this->rings->mayUse(...));
        $this->alarm?->check($failed ? Outcome::Unknown : Outcome::Done);
        return !$failed;
    }

    private function findState(Verb $verb, string $key, bool $trustsStandIns): Reading
    {
        $this->alarm?->reset();
        $reading = $this->reader()->find($verb, $key, $trustsStandIns);
        if ($reading->unconfirmedOn && !$trustsStandIns && $this->drops()->concern($reading->unconfirmedOn)) {
            $reading = new Reading();
        }
        if (!$reading->isPresent && !$reading->isAbsent) {
            $this->alarm?->check(Outcome::Unknown);
        }
        return $reading;
    }

    private function drops(): Drops
    {
        return $this->drops ??= $this->settings->newDrops($this->pool);
    }

    /** For counters and locks. */
    private function repair(): Repair
    {
        return new Repair($this->pool, $this->failover?->view, mayBeLocks: true);
    }

    /** @param list<int|string> $keys */
    private function isDone(Operation $operation, array $keys): bool
    {
        $outcome = $this->run($operation, $keys);
        $this->alarm?->check($outcome);
        return $outcome === Outcome::Done;
    }
}
