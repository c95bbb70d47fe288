<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Status;
use CHash\Backend\Verb;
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
        $sources = [];
        foreach ($plans as $index => $plan) {
            $sources[$index] = self::sources($plan, self::target($notes[$index]));
        }
        $sizes = $this->pool->run(Verb::Measure, Location::group(array_merge(...array_values($sources))));
        $done = $pairs = $awaited = [];
        $bytes = 0;
        foreach ($notes as $index => $note) {
            $done[$index] = $note;
            $source = current($sizes->having(Status::Hit, $sources[$index] ?? []));
            if ($source) {
                $pairs[] = [$source, [self::target($note)]];
                $bytes += $sizes->hit($source);
            } elseif (isset($plans[$index])) {
                $away = [...array_values($sizes->having(Status::Failed, $sources[$index])), ...$plans[$index]->notes()];
                array_push($awaited, ...array_column($away, 'server'));
            }
            if ($bytes > self::BYTES_AT_ONCE) {
                break;
            }
        }
        $failures = $this->pool->failures;
        $report = (new Repair($this->pool, $view, mayGuessLifetimes: false))->between($pairs);
        $server = current($notes)->server;
        $isUnfinished = $report->hasDoubted || $report->wasInterrupted || $this->pool->failures > $failures;
        if ($isUnfinished || !$view->snapshot->isServing($server)) {
            return null;
        }
        if ($report->refused && !$report->isTargetRefusing) {
            $this->pool->log->lacksCopies($server);
        }
        return [$done, $report->isTargetRefusing ? [...$awaited, $server] : $awaited];
    }

    /** Null if no other copy took the write, or if the key no longer belongs on that server. */
    private function planOf(Note $note, Snapshot $outages): ?Plan
    {
        if ($note->copies === 1 || $note->standIn) {
            return null;
        }
        $unhashed = substr($note->name, 0, $note->unhashed);
        $planner = $this->planners["$note->copies $unhashed"] ??= new Planner(
            new Rings($this->rings->ring, $note->copies, $this->rings->previous, $this->rings->stage),
            new KeySpace(unhashed: $unhashed),
        );
        $plan = $planner->forKey(substr($note->name, $note->unhashed), $outages);
        return isset($plan->writeOrder()[self::target($note)->id]) ? $plan : null;
    }

    /** @return array<string, Location> */
    private static function sources(Plan $plan, Location $target): array
    {
        $maySupply = static fn (Location $source): bool => $source->id !== $target->id && !$source->isStandIn
            && $plan->repairableFrom($source, [$target->id => $target]);
        return array_filter($plan->readOrder(), $maySupply);
    }

    private static function target(Note $note): Location
    {
        return new Location($note->server, $note->name);
    }
}
