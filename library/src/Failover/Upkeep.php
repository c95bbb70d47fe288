<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Pool;

/**
 * The work that belongs to no operation: probes, holds, returns and refills. Calls take turns at it.
 *
 * @internal
 */
final class Upkeep
{
    /** The share of the timeout after which a call starts no further step. A step is two or three round trips. */
    private const BUDGET = 0.4;
    private const LONGEST_BUDGET_SECONDS = 0.2;
    /** A call that has waits of its own works on returns only if no other has for this long. */
    private const OVERDUE_SECONDS = 1.5;
    /** A host that has been skipping a server takes up to this long to probe it, and to let its hold end. */
    private const LONGEST_HOLD_SECONDS = 13;

    private readonly Pool $pool;

    /** @param string $timer the name of the host's timer for returns */
    public function __construct(
        private readonly Context $context,
        private readonly Copier $copier,
        private readonly string $timer,
    ) {
        $this->pool = $context->pool;
    }

    /** @param float $started when the call began */
    public function run(float $started, bool $isWrite): void
    {
        $clock = $this->pool->clock;
        $budget = min(self::LONGEST_BUDGET_SECONDS, self::BUDGET * $this->context->timeout);
        $probesStarted = $clock->now();
        $this->probe($probesStarted + $budget / 2);
        $hasTime = $clock->now() - $probesStarted < $budget;
        $isBusy = $isWrite || $clock->now() - $started > $budget * 3 / 4;
        $servers = $hasTime ? $this->returning() : [];
        // The timer also runs on while there is nothing to do, so that a return is not overdue from its start.
        $interval = $isBusy && $servers ? self::OVERDUE_SECONDS : 0;
        if ($hasTime && $this->pool->memory->claim($this->timer, $clock->now(), $interval)) {
            $this->work(array_values(array_diff($servers, $this->heldAmong($servers))), $started + $budget);
        }
        $this->context->hold(array_values(array_filter($this->out(), $this->isKnownButUnusable(...))));
    }

    /** Works until every return that can end has ended. It holds no server out. */
    public function finish(): void
    {
        $clock = $this->pool->clock;
        $lastHoldEnds = $clock->now() + self::LONGEST_HOLD_SECONDS;
        while ($this->context->view->look()) {
            $servers = $this->returning();
            $held = $this->heldAmong($servers);
            $before = $this->context->view->snapshot;
            // A second at a time, so that an interrupted run loses little.
            $goesOn = $this->work(array_values(array_diff($servers, $held)), $clock->now() + 1);
            if (!$goesOn && $before == $this->context->view->snapshot) {
                if (!$held || $clock->now() > $lastHoldEnds) {
                    return;
                }
                $clock->sleep(0.1);
            }
        }
    }

    /** Those that have been due the longest come first. */
    private function probe(float $deadline): void
    {
        $out = array_filter($this->out(), $this->context->roster->mayUse(...));
        $servers = [...$out, ...$this->context->witnesses->usable()];
        $times = array_map($this->pool->health->probeTime(...), array_combine($servers, $servers));
        asort($times);
        foreach ($times as $server => $time) {
            $now = $this->pool->clock->now();
            if ($time > $now || $now > $deadline) {
                return;
            }
            $this->pool->probeIfDue((string) $server);
        }
    }

    /**
     * Returns whether any could have gone on.
     *
     * @param list<string> $servers
     */
    private function work(array $servers, float $deadline): bool
    {
        // A different one comes first each time, so that a slow one holds up no other.
        $first = $servers ? crc32((string) $this->pool->clock->date()) % count($servers) : 0;
        foreach ([...array_slice($servers, $first), ...array_slice($servers, 0, $first)] as $server) {
            if ($this->workOn($server, $deadline)) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the time is up. */
    private function workOn(string $server, float $deadline): bool
    {
        $view = $this->context->view;
        $open = $view->list()->openOf($server);
        $goesOn = !$open;
        if ($open) {
            (new ServerReturn($this->context, $open))->workUntil($deadline);
            $goesOn = $this->pool->clock->now() < $deadline;
        }
        while ($goesOn && $view->snapshot->isServing($server) && $outage = $view->list()->nextRefillOf($server)) {
            $goesOn = (new Refill($this->context, $this->copier, $outage))->workUntil($deadline)
                && $this->pool->clock->now() < $deadline;
        }
        return $this->pool->clock->now() >= $deadline;
    }

    /** @return list<string> those that answer, and that are out or await a refill */
    private function returning(): array
    {
        $snapshot = $this->context->view->snapshot;
        $servers = array_map(strval(...), array_keys($snapshot->open + $snapshot->refills));
        return array_values(array_filter($servers, $this->context->canUse(...)));
    }

    /**
     * @param list<string> $servers
     * @return list<string>
     */
    private function heldAmong(array $servers): array
    {
        $holds = new Holds($this->pool, $this->context->witnesses);
        return $holds->heldAmong(array_values(array_intersect($servers, $this->out())));
    }

    /** @return list<string> */
    private function out(): array
    {
        return array_map(strval(...), array_keys($this->context->view->snapshot->open));
    }

    /** A server that this host does not know is none of its business. */
    private function isKnownButUnusable(string $server): bool
    {
        $roster = $this->context->roster;
        return $roster->isMarkedDown($server) || ($roster->mayUse($server) && !$this->pool->health->isWell($server));
    }
}
