<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Pool\Batch;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * Counts on a key's primary location, after moving the counter there if need be. Its other copies then get the same
 * change. It is a conflict if the counter is absent and may not be created.
 *
 * @internal
 */
final class Increment implements Operation
{
    /** Other callers can move, delete or create the counter between any two steps. */
    private const TRIES = 12;

    /** The new count, once it is done. */
    public int $count = 0;
    /** @var array<string, int> by location, what each has counted; none may count twice */
    private array $counts = [];
    /** @var array<string, true> the locations that failed, and so may have counted */
    private array $failed = [];

    /** @param bool $mayCreate whether an absent counter starts from 0, with that lifetime */
    public function __construct(
        private readonly Pool $pool,
        private readonly Repair $repair,
        private readonly int $by,
        private readonly bool $mayCreate,
        private readonly ?int $seconds,
    ) {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $counted = $this->countedAmong($plan->readOrder());
        $isAgain = $counted !== null;
        $outcome = $isAgain ? Outcome::Done : $this->count($plan);
        $counted ??= $this->countedAmong($plan->readOrder());
        if (!$counted) {
            return new Effect($outcome);
        }
        $this->count = $this->counts[$counted->id];
        $copies = array_diff_key($plan->writeOrder(), $this->counts);
        return Effect::ofWrite($this->spread($plan, $counted, $isAgain ? $this->notUpToDate($copies) : $copies));
    }

    private function count(Plan $plan): Outcome
    {
        $primary = $plan->primary();
        if (!$primary || !$plan->holdsState()) {
            return Outcome::Unknown;
        }
        $outcome = $this->countAt($primary);
        for ($try = 0; $outcome === Outcome::Conflict && $try < self::TRIES; $try++) {
            $outcome = count($plan->readOrder()) > 1 ? $this->moveAndCount($plan, $primary) : $outcome;
            if ($outcome !== Outcome::Conflict || !$this->mayCreate) {
                break;
            }
            if (!$plan->knowsAbsence()) {
                return Outcome::Unknown;
            }
            $outcome = $this->create($plan) ? $this->countAt($primary) : Outcome::Refused;
        }
        return $outcome;
    }

    /** Looks for the counter at the other locations. If it cannot be copied to the primary, it counts where it is. */
    private function moveAndCount(Plan $plan, Location $primary): Outcome
    {
        $order = $plan->readOrder();
        $others = array_slice($order, 1);
        for ($try = 0; $try < self::TRIES; $try++) {
            $replies = $this->pool->run(Verb::Measure, Location::group($others));
            $source = current($replies->having(Status::Hit, $others));
            if (!$source) {
                // A former server that does not answer may have the only copy.
                $needed = array_diff_key($others, $plan->writeOrder()) + $plan->mustAnswer();
                $isUnknown = $replies->having(Status::Failed, array_intersect_key($others, $needed));
                // Another caller may have moved it to the primary just now.
                return $isUnknown ? Outcome::Unknown : $this->countAt($primary);
            }
            $earlier = array_slice($order, 0, (int) array_search($source->id, array_keys($order), true));
            $targets = $plan->repairableFrom($source, $earlier);
            $report = $this->repair->between([[$source, $targets]]);
            $isMoved = !$report->refused && isset($targets[array_key_first($order)]);
            $outcome = $this->countAt($isMoved ? $primary : $source);
            $outcome = $outcome === Outcome::Conflict && !$isMoved ? $this->countAt($primary) : $outcome;
            if ($outcome !== Outcome::Conflict) {
                return $outcome;
            }
        }
        return Outcome::Unknown;
    }

    /** The primary comes last, so that whoever counts there finds the copies ready. */
    private function create(Plan $plan): bool
    {
        $locations = $plan->writeOrder();
        (new Batch(Verb::Add, $this->seconds))->add(array_slice($locations, 1), 0)->send($this->pool);
        $replies = (new Batch(Verb::Add, $this->seconds))->add(array_slice($locations, 0, 1), 0)->send($this->pool);
        return !$replies->hasRefusal();
    }

    private function countAt(Location $location): Outcome
    {
        if (isset($this->failed[$location->id])) {
            return Outcome::Unknown;
        }
        return match ($this->countAtEach([$location->id => $location])->status($location)) {
            Status::Hit => Outcome::Done,
            Status::Miss => Outcome::Conflict,
            Status::Refused => Outcome::Refused,
            Status::Failed => Outcome::Unknown,
        };
    }

    /** @param array<string, Location> $locations */
    private function countAtEach(array $locations): Replies
    {
        $replies = $this->pool->run(Verb::Increment, Location::group($locations, $this->by));
        $this->counts += array_map($replies->hit(...), $replies->having(Status::Hit, $locations));
        $this->failed += array_map(static fn (): bool => true, $replies->having(Status::Failed, $locations));
        return $replies;
    }

    /**
     * Under failover a copy may have to serve alone. So none is deleted, and the count is not confirmed while one does
     * not take it.
     *
     * @param ?array<string, Location> $copies those that have yet to get the change; null if that is not known
     */
    private function spread(Plan $plan, Location $counted, ?array $copies): Outcome
    {
        if ($copies === null) {
            return Outcome::Unknown;
        }
        $replies = $this->countAtEach($copies);
        if ($plan->needsEveryAnswer && Outcome::after($replies) !== Outcome::Done) {
            return Outcome::after($replies);
        }
        $lacking = $replies->having(Status::Miss, $copies);
        $report = $this->repair->between([[$counted, $plan->repairableFrom($counted, $lacking)]]);
        $outOfDate = array_diff_key($copies, $this->counts, $lacking);
        $kept = array_diff_key($plan->writeOrder(), $outOfDate) + [$counted->id => $counted];
        $outcome = Deletes::elsewhere($this->pool, $plan, $kept);
        return $plan->needsEveryAnswer && $report->isTargetRefusing ? $outcome->and(Outcome::Refused) : $outcome;
    }

    /**
     * A copy that failed may have counted, and one that has returned may have been repaired since. So each is asked.
     *
     * @param array<string, Location> $copies
     * @return ?array<string, Location> null if one has failed
     */
    private function notUpToDate(array $copies): ?array
    {
        $replies = $this->pool->run(Verb::Increment, Location::group($copies, 0));
        $isBehind = fn (Location $copy): bool => $replies->status($copy) !== Status::Hit
            || ($this->count <=> $replies->hit($copy)) * ($this->by <=> 0) > 0;
        return $replies->hasFailure() ? null : array_filter($copies, $isBehind);
    }

    /** @param array<string, Location> $locations */
    private function countedAmong(array $locations): ?Location
    {
        return current(array_intersect_key($locations, $this->counts)) ?: null;
    }
}
