<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Lifetimes;
use CHash\Cache\Operation\Repair;
use CHash\Cache\Routing\Plan;
use CHash\Cache\Routing\Planner;
use CHash\Cache\Routing\Rings;
use CHash\Failover\Copier;
use CHash\Failover\Note;
use CHash\Failover\Snapshot;
use CHash\Failover\View;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Repairs the keys that a return has deleted, from wherever their plans have other copies now.
 *
 * @internal
 */
final class PlannedCopier implements Copier
{
    private const BYTES_AT_ONCE = 4 << 20;

    /** @var array<string, Planner> caches with other key spaces, or other numbers of copies, share the journal */
    private array $planners = [];

    public function __construct(private readonly Pool $pool, private readonly Rings $rings)
    {
    }

    public function copyBack(array $notes, View $view): ?array
    {
        $plans = array_filter(array_map(fn (Note $note): ?Plan => $this->planOf($note, $view->snapshot), $notes));
        $others = [];
        foreach ($plans as $index => $plan) {
            $others[$index] = self::others($plan, self::target($notes[$index]));
        }
        $sizes = $this->pool->run(Verb::Measure, Location::group(array_merge(...array_values($others))));

        $done = $pairs = $kept = $barred = $awaited = [];
        $bytes = 0;
        foreach ($notes as $index => $note) {
            $done[$index] = $note;
            $target = self::target($note);
            $holders = $sizes->having(Status::Hit, $others[$index] ?? []);
            $maySupply = static fn (Location $holder): bool
                => (bool) $plans[$index]->repairableFrom($holder, [$target->id => $target]);
            $source = current(array_filter($holders, $maySupply));
            if ($source) {
                $pairs[] = [$source, [$target]];
            } elseif ($holders) {
                $barred[$target->id] = $target;
            } elseif (isset($plans[$index])) {
                $away = [...array_values($sizes->having(Status::Failed, $others[$index])), ...$plans[$index]->notes()];
                array_push($awaited, ...array_column($away, 'server'));
            }
            if ($holders && $note->keepsCopy) {
                $kept[] = [current($holders), $target];
            }
            $bytes += $holders ? $sizes->hit(current($holders)) : 0;
            if ($bytes > self::BYTES_AT_ONCE) {
                break;
            }
        }

        $failures = $this->pool->failures;
        $isAligned = Lifetimes::align($this->pool, $kept);
        $report = (new Repair($this->pool, $view, mayBeLocks: true))->between($pairs);
        $needsAnotherPass = !$isAligned || $report->isTargetRefusing || $this->isAnyAbsent($barred);
        $server = current($notes)->server;
        $isUnfinished = $report->hasDoubted || $report->wasInterrupted || $this->pool->failures > $failures;
        if ($isUnfinished || !$view->snapshot->isServing($server)) {
            return null;
        }
        if ($report->refused && !$report->isTargetRefusing) {
            $this->pool->log()->lacksCopies($server);
        }
        return [$done, $needsAnotherPass ? [...$awaited, $server] : $awaited];
    }

    /** @param array<string, Location> $targets those that can get no copy until the resize has ended */
    private function isAnyAbsent(array $targets): bool
    {
        return (bool) $this->pool->run(Verb::Measure, Location::group($targets))->having(Status::Miss, $targets);
    }

    /** Null if no other copy took the write, or if the key no longer belongs on that server. */
    private function planOf(Note $note, Snapshot $outages): ?Plan
    {
        if ($note->copies === 1 || $note->standIn) {
            return null;
        }
        $unhashed = substr($note->name, 0, $note->unhashed);
        $planner = $this->planners["$note->copies $unhashed"] ??= new Planner(
            $this->rings->withCopies($note->copies),
            new KeySpace(unhashed: $unhashed),
        );
        $plan = $planner->forKey(substr($note->name, $note->unhashed), $outages);
        return isset($plan->writeOrder()[self::target($note)->id]) ? $plan : null;
    }

    /** @return array<string, Location> */
    private static function others(Plan $plan, Location $target): array
    {
        $isOther = static fn (Location $location): bool => $location->id !== $target->id && !$location->isStandIn;
        return array_filter($plan->readOrder(), $isOther);
    }

    private static function target(Note $note): Location
    {
        return new Location($note->server, $note->name);
    }
}
