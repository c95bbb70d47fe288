<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Failover as one host takes part in it: which servers are out and under which id, and the notes of what they miss.
 * The manual's page on the architecture has the whole protocol.
 *
 * @internal
 */
final class Outages
{
    /** How old the host's view may be when a read starts. */
    public const READ_AGE = 0.5;
    /**
     * How old it may be when a write starts. A new outage is used only after this long, so a value on a stand-in is
     * never older than one that another host wrote to the server itself.
     */
    public const WRITE_AGE = 0.05;
    /** The id of an outage that could not be listed. No write that misses its server can be noted. */
    public const UNLISTED = 0;

    private const TRIES = 4;
    private const SEAL_POLLS = 10;
    private const SECOND_CHANCE_SECONDS = 10;

    private readonly Witnesses $witnesses;
    private readonly View $view;
    /** @var array<float> when each server last answered a probe just after failing */
    private array $excusedAt = [];
    /** @var array<true> the servers that this process has kept out */
    private array $held = [];
    /** @var array<float> when this process last did a step of each server's return that did not finish it */
    private array $steppedAt = [];

    public function __construct(private readonly Pool $pool, private readonly Roster $roster)
    {
        $this->witnesses = new Witnesses($pool, $roster);
        $this->view = new View($pool, $this->witnesses, $roster);
    }

    /** Call it before each operation. */
    public function refresh(float $maxAge): void
    {
        if (!$this->view->isFresh($maxAge) && $this->view->exchange()) {
            foreach (array_keys($this->view->listed) as $server) {
                $this->holdOrBringBack((string) $server);
            }
        }
    }

    public function snapshot(): Snapshot
    {
        $ids = [];
        foreach (array_keys($this->view->listed) as $server) {
            $latest = $this->view->list->latest((string) $server);
            $ids[$server] = $latest && $latest->phase !== Phase::Closed ? $latest->id : self::UNLISTED;
        }
        return new Snapshot($this->view->isKnown, $ids);
    }

    /** Null if the server serves its keys. Otherwise the id of its outage, which is opened if need be. */
    public function idOf(string $server, bool $isForWriting): ?int
    {
        if (isset($this->held[$server]) && $this->isReachable($server)) {
            $this->holdOrBringBack($server);
        }
        for ($try = 0; $try < self::TRIES && $this->view->isKnown; $try++) {
            if (!isset($this->view->listed[$server]) && ($this->isReachable($server) || $this->isExcused($server))) {
                return null;
            }
            $outage = $this->view->list->latest($server);
            $phase = $outage->phase ?? Phase::Closed;
            if ($outage && ($isForWriting ? $phase === Phase::Settled : $phase !== Phase::Closed)) {
                $this->pool->stats->add($server, 'skips');
                return $outage->id;
            }
            $hasMoved = match (true) {
                $outage && $phase === Phase::Opened => $this->settle($outage),
                $outage && $phase === Phase::Sealed => $this->awaitEnd($outage) || $this->open($server),
                default => $this->open($server),
            };
            if (!$hasMoved) {
                break;
            }
        }
        return self::UNLISTED;
    }

    /**
     * Notes the writes that servers have missed, after they were made elsewhere. If it returns false, an outage has
     * ended or changed meanwhile, or no witness can be reached.
     *
     * @param list<array{Location, int}> $missed each with the id of the outage under which the write was made
     */
    public function note(array $missed): bool
    {
        $names = $changes = [];
        foreach ($missed as [$location, $id]) {
            if (!$this->isSettled($location->server, $id)) {
                return false;
            }
            $names[$location->server][] = $location->name;
        }
        foreach ($names as $server => $own) {
            $outage = $this->view->list->latest((string) $server);
            $changes[] = $outage ? $this->journal()->append($outage, $own) : null;
        }
        return !$missed || $this->confirm(...array_filter($changes));
    }

    /** Notes that the server has missed a clear(). */
    public function noteEverything(string $server, int $id): bool
    {
        $outage = $this->view->list->latest($server);
        return $outage && $this->isSettled($server, $id) && $this->confirm($outage->withJournals([]));
    }

    /** Gives the list back to a witness that has just been cleared. */
    public function restoreOn(string $server): void
    {
        if (in_array($server, $this->roster->witnesses(), true)) {
            $this->view->exchange();
        }
    }

    /**
     * Looks now, and brings nothing back.
     *
     * @param list<string> $servers
     * @return list<string> those that have an open outage, or all if that is not known; their values may be stale
     */
    public function listedAmong(array $servers): array
    {
        return $this->view->exchange()
            ? array_values(array_filter($servers, fn (string $server): bool => isset($this->view->listed[$server])))
            : $servers;
    }

    private function confirm(Outage ...$outages): bool
    {
        return $this->view->exchange(...$outages)
            && !array_filter($outages, fn (Outage $outage): bool => !$this->isSettled($outage->server, $outage->id));
    }

    private function isSettled(string $server, int $id): bool
    {
        $latest = $this->view->list->latest($server);
        return $latest?->id === $id && $latest->phase === Phase::Settled;
    }

    private function isReachable(string $server): bool
    {
        return $this->roster->mayUse($server)
            && ($this->pool->health->isWell($server) || $this->pool->probeIfDue($server));
    }

    /** One lost packet opens no outage, and neither does a host that has not yet noticed the end of the last. */
    private function isExcused(string $server): bool
    {
        $now = $this->pool->clock->now();
        $hasHadItsChance = $now - ($this->excusedAt[$server] ?? -INF) < self::SECOND_CHANCE_SECONDS;
        if ($hasHadItsChance || !$this->roster->mayUse($server) || !$this->pool->probe($server)) {
            return false;
        }
        $this->excusedAt[$server] = $now;
        return true;
    }

    private function open(string $server): bool
    {
        $last = $this->view->list->latest($server);
        $outage = new Outage($server, max($this->pool->clock->date(), ($last->id ?? 0) + 1), Phase::Opened, []);
        $this->hold($server);
        $unlisted = array_diff($this->witnesses->reachable(), [$server], array_keys($this->view->listed));
        $outage = $this->journal()->create($outage, array_values($unlisted));
        if (!$this->view->exchange()) {
            return false;
        }
        if ($this->view->list->latest($server)?->id !== $last?->id) {
            // Another host was quicker.
            $this->journal()->delete($outage);
            return true;
        }
        $isListed = $this->view->exchange($outage);
        if ($isListed && $this->roster->isMarkedDown($server)) {
            $this->pool->log->out($server, 'it is marked down');
        }
        return $isListed;
    }

    private function settle(Outage $outage): bool
    {
        $this->pool->clock->sleep(self::WRITE_AGE);
        return $this->view->exchange($outage->in(Phase::Settled));
    }

    /** A sealed outage is closed within moments, unless the host that sealed it has died. */
    private function awaitEnd(Outage $outage): bool
    {
        for ($poll = 0; $poll < self::SEAL_POLLS && $this->view->exchange(); $poll++) {
            if ($this->view->list->latest($outage->server)?->phase !== Phase::Sealed) {
                return true;
            }
            $this->pool->clock->sleep(0.01);
        }
        return false;
    }

    private function holdOrBringBack(string $server): void
    {
        unset($this->held[$server]);
        if (!isset($this->view->listed[$server])) {
            return;
        }
        $this->pool->health->markListed($server);
        if (!$this->isReachable($server)) {
            // A server that this host does not know is none of its business.
            if ($this->roster->mayUse($server) || $this->roster->isMarkedDown($server)) {
                $this->hold($server);
            }
            return;
        }
        $now = $this->pool->clock->now();
        $isDue = $now - ($this->steppedAt[$server] ?? -INF) >= self::READ_AGE;
        if ($isDue && !$this->witnesses->isHeldByAnother($server, $this->host())) {
            $recovery = new Recovery($this->pool, $this->witnesses, $this->journal(), $server);
            $this->view->learn($recovery->step($this->view->list));
            $this->steppedAt[$server] = isset($this->view->listed[$server]) ? $now : -INF;
        }
    }

    private function hold(string $server): void
    {
        $this->held[$server] = true;
        $this->pool->health->markListed($server);
        $this->witnesses->hold($server, $this->host());
    }

    private function host(): string
    {
        $host = $this->pool->memory->fetch('host');
        if (!is_string($host)) {
            $this->pool->memory->store('host', $host = bin2hex(random_bytes(8)));
        }
        return $host;
    }

    private function journal(): Journal
    {
        return new Journal($this->pool, $this->roster);
    }
}
