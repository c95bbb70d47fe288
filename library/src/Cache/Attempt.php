<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Cache\Operation\Access;
use CHash\Cache\Operation\Effect;
use CHash\Cache\Operation\Operation;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Routing\Plan;
use CHash\Failover\Failover;
use CHash\Failover\Note;
use CHash\Failover\Snapshot;
use CHash\Failover\Verdict;
use CHash\Pool\Pool;
use Closure;

/**
 * The one loop of all operations: look at the outages, plan, act, note, and start again if need be. Without failover
 * it only plans and acts.
 *
 * @internal
 */
final class Attempt
{
    /** Each server that fails takes two: one that meets the failure, and one that opens the outage. */
    private const TRIES = 24;
    /** A larger batch is done in parts, so that its plans take a few megabytes at most. */
    private const KEYS_AT_ONCE = 2000;

    /** @param Closure(string, ?Snapshot): Plan $plan */
    public function __construct(
        private readonly Pool $pool,
        private readonly ?Failover $failover,
        private readonly Closure $plan,
    ) {
    }

    /**
     * @param list<int|string> $keys
     * @param bool $hasLooked whether the call has looked at the outages already
     */
    public function run(Operation $operation, array $keys, bool $hasLooked = false): Outcome
    {
        $parts = array_chunk($keys, self::KEYS_AT_ONCE);
        if (!$this->failover || !$parts) {
            $outcome = Outcome::Done;
            foreach ($parts as $part) {
                $outcome = $outcome->and($operation->act($this->plans($part, null))->outcome);
            }
            return $outcome;
        }
        if (!$hasLooked) {
            $access = $operation->access();
            $this->failover->beginCall(isWrite: $access !== Access::Read, isAtomic: $access === Access::Atomic);
        }
        for ($try = 0; $try < self::TRIES && $this->failover->view->snapshot->isKnown; $try++) {
            $outcome = $this->tryOnce($this->failover, $operation, $parts);
            if ($outcome) {
                return $outcome;
            }
        }
        return Outcome::Unknown;
    }

    /**
     * @param list<non-empty-list<int|string>> $parts
     * @return ?Outcome null if it has to start again
     */
    private function tryOnce(Failover $failover, Operation $operation, array $parts): ?Outcome
    {
        $outages = $failover->view->snapshot;
        $isWrite = $operation->access() !== Access::Read;
        $outcome = Outcome::Done;
        $servers = [];
        $noting = null;
        foreach ($parts as $part) {
            $plans = $this->plans($part, $outages);
            $planned = self::servers($plans);
            $servers += $planned;
            $verdict = $failover->prepare($outages, $planned, $isWrite);
            // A read can do without an outage that could not be listed.
            if ($verdict === Verdict::Changed || ($verdict === Verdict::Unknown && $isWrite)) {
                return self::outcome($verdict, $outcome);
            }

            $failures = $this->pool->failures;
            $effect = $operation->act($plans);
            if ($effect->outcome === Outcome::Unknown && $this->pool->failures > $failures) {
                return $verdict === Verdict::Stands ? null : Outcome::Unknown;
            }
            $outcome = $outcome->and($effect->outcome);

            $notes = self::notes($plans, $effect);
            $verdict = $notes ? ($noting ??= $failover->beginNoting($outages))->add($notes) : Verdict::Stands;
            if ($verdict !== Verdict::Stands) {
                return self::outcome($verdict, $outcome);
            }
        }
        return $isWrite ? self::outcome($failover->confirm($outages, $servers, $noting), $outcome) : $outcome;
    }

    private static function outcome(Verdict $verdict, Outcome $acted): ?Outcome
    {
        return match ($verdict) {
            Verdict::Stands => $acted,
            Verdict::Changed => null,
            Verdict::Unknown => Outcome::Unknown,
        };
    }

    /**
     * @param non-empty-list<int|string> $keys
     * @return non-empty-array<Plan> by key
     */
    private function plans(array $keys, ?Snapshot $outages): array
    {
        $plans = [];
        foreach ($keys as $key) {
            $plans[$key] = ($this->plan)((string) $key, $outages);
        }
        return $plans;
    }

    /**
     * @param array<Plan> $plans
     * @return list<Note>
     */
    private static function notes(array $plans, Effect $effect): array
    {
        $owner = $effect->formerOwner;
        $notes = [];
        foreach ($effect->hasChangedKeys || $effect->hasProlongedKeys || $owner !== null ? $plans : [] as $plan) {
            foreach ($plan->notes() as $note) {
                $notes[] = match (true) {
                    $owner !== null => $note->ofLock($owner, isSure: $effect->hasChangedKeys),
                    $effect->hasChangedKeys => $note,
                    default => $note->keepingCopy(),
                };
            }
        }
        return $notes;
    }

    /**
     * @param array<Plan> $plans
     * @return array<string> each under itself
     */
    private static function servers(array $plans): array
    {
        $servers = [];
        foreach ($plans as $plan) {
            foreach ($plan->servers() as $server) {
                $servers[$server] = $server;
            }
        }
        return $servers;
    }
}
