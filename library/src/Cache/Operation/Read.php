<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Reads each key's locations in turn, and repairs those that missed before one that hit.
 *
 * @internal
 */
final class Read implements Operation
{
    /** @var array<mixed> by key */
    public array $hits = [];
    /** @var array<Outcome> by key; it is done if it is a hit or a true miss */
    private array $outcomes = [];
    /** @var array<true> by key, the hits that came from a stand-in */
    private array $onStandIns = [];
    /** @var array<Plan> by key, the last plan of each; it is kept only for a single key */
    private array $plans = [];

    /**
     * @param ?Repair $repair null to repair nothing
     * @param Verb $verb Get or GetBytes
     * @param array<array<string, Status>> $answers by key and location, what has been said so far
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly ?Repair $repair,
        private readonly Verb $verb,
        private array $answers = [],
    ) {
    }

    public function access(): Access
    {
        return Access::Read;
    }

    /** Asks for all keys in rounds: each key's first location, then the next of those that missed, and so on. */
    public function act(array $plans): Effect
    {
        $this->plans = count($plans) === 1 ? $plans : [];
        $unasked = $failed = $repairs = [];
        foreach (array_diff_key($plans, $this->hits) as $key => $plan) {
            $answers = $this->answers[$key] ?? [];
            $unasked[$key] = in_array(Status::Refused, $answers, true)
                ? []
                : array_diff_key($plan->readOrder(), $answers);
        }
        while ($unasked = array_filter($unasked)) {
            $next = array_map(static fn (array $locations): Location => current($locations), $unasked);
            $replies = $this->pool->read($this->verb, Location::group($next));
            foreach ($next as $key => $location) {
                unset($unasked[$key][$location->id]);
                $status = $replies->status($location);
                if ($status === Status::Hit) {
                    $this->hits[$key] = $replies->hit($location);
                    $this->onStandIns += $location->isStandIn ? [$key => true] : [];
                    $lacking = array_intersect_key($plans[$key]->readOrder(), $this->misses($key));
                    if ($lacking) {
                        $repairs[] = [$location, $plans[$key]->repairableFrom($location, $lacking)];
                    }
                    unset($unasked[$key], $failed[$key]);
                } elseif ($status === Status::Failed) {
                    $failed[$key] = true;
                } else {
                    $this->answers[$key][$location->id] = $status;
                    $unasked[$key] = $status === Status::Refused ? [] : $unasked[$key];
                }
            }
        }
        if ($repairs) {
            $this->repair?->between($repairs);
        }
        foreach ($plans as $key => $plan) {
            // A location that failed may have the only copy, so the misses before it show nothing.
            $isInDoubt = isset($failed[$key]) && $plan->needsEveryAnswer;
            $this->outcomes[$key] = $isInDoubt ? Outcome::Unknown : $this->outcomeOf($key, $plan);
            // Only a single key is asked for its reading, and a batch's answers take much memory.
            if ($isInDoubt || !$this->plans) {
                unset($this->answers[$key]);
            }
        }
        return new Effect($failed ? Outcome::Unknown : Outcome::Done);
    }

    /**
     * Done if each key that is not a hit is known to be absent.
     *
     * @param list<int|string> $keys
     */
    public function outcome(array $keys): Outcome
    {
        $outcome = Outcome::Done;
        foreach ($keys as $key) {
            $outcome = $outcome->and($this->outcomes[$key] ?? Outcome::Unknown);
        }
        return $outcome;
    }

    /**
     * What the read of a single key has shown.
     *
     * @param bool $trustsStandIns whether a stand-in's word is enough for the key to be absent
     */
    public function reading(string $key, bool $trustsStandIns): Reading
    {
        if (array_key_exists($key, $this->hits)) {
            return new Reading(isPresent: true, value: $this->hits[$key], isOnStandIn: isset($this->onStandIns[$key]));
        }
        $plan = $this->plans[$key] ?? null;
        if (in_array(Status::Refused, $this->answers[$key] ?? [], true)) {
            return new Reading(isUnreadable: true);
        }
        if (!$plan || !$this->isAbsent($key, $plan, $trustsStandIns)) {
            return new Reading();
        }
        $missed = array_intersect_key($plan->readOrder(), $this->misses($key));
        $haveAllAnswered = !$plan->notes() && count($missed) === count($plan->readOrder());
        return new Reading(isAbsent: true, unconfirmedOn: $haveAllAnswered ? [] : array_column($missed, 'server'));
    }

    private function isAbsent(int|string $key, Plan $plan, bool $trustsStandIns): bool
    {
        $misses = $this->misses($key);
        return $trustsStandIns && $plan->notes()
            ? (bool) array_intersect_key($plan->readOrder(), $misses)
            : $plan->isAbsentAfter($misses);
    }

    /** For a cached value, so a stand-in's miss is a true one. */
    private function outcomeOf(int|string $key, Plan $plan): Outcome
    {
        return match (true) {
            array_key_exists($key, $this->hits) => Outcome::Done,
            in_array(Status::Refused, $this->answers[$key] ?? [], true) => Outcome::Refused,
            default => $this->isAbsent($key, $plan, trustsStandIns: true) ? Outcome::Done : Outcome::Unknown,
        };
    }

    /** @return array<string, Status> by location */
    private function misses(int|string $key): array
    {
        return array_filter($this->answers[$key] ?? [], static fn (Status $status): bool => $status === Status::Miss);
    }
}
