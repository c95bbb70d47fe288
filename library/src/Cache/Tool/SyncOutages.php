<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use CHash\Cache\Settings;
use CHash\Failover\Names;
use CHash\Failover\Outage;
use CHash\Failover\OutageList;
use CHash\Failover\Snapshot;
use CHash\Failover\View;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * What a sync does about outages: it ends those that can end, and reports the others.
 *
 * @internal
 */
final class SyncOutages
{
    public readonly View $view;

    public function __construct(
        private readonly Settings $settings,
        private readonly Pool $pool,
        private readonly SyncReport $report,
    ) {
        $this->view = $settings->newFailover($pool)->view;
    }

    /** @param list<string> $servers */
    public function noteOpen(array $servers): void
    {
        foreach ($this->view->lookForOutagesOf($servers) as $server) {
            $this->report->problems[$server] ??= 'it has an open outage, so its values may be stale';
        }
    }

    /** The fleet may use a quorum, so this needs one: a return from the smaller side of a partition would do harm. */
    public function finishReturns(): void
    {
        $wereOut = $this->view->look() ? array_keys($this->view->snapshot->open) : [];
        $this->settings->newFailover($this->pool, quorum: true)->finishReturns();
        $wereOut = array_map(strval(...), $wereOut);
        $this->report->returned = array_values(array_diff($wereOut, $this->view->lookForOutagesOf($wereOut)));
    }

    /**
     * Without a cache's prefix this does not see its outages, and would copy its old values from a server that is out.
     *
     * @param list<int|string> $names
     */
    public function noteThoseOfOtherPrefixes(string $server, array $names): void
    {
        foreach (preg_grep('/.' . Names::LIST . '\z/s', $names) ?: [] as $name) {
            $text = current($this->pool->ask(Verb::GetBytes, new Location($server, (string) $name))->hits);
            $prefix = $this->pool->connector->prefix() . substr((string) $name, 0, -strlen(Names::LIST));
            foreach (array_keys(Snapshot::of(OutageList::parse(is_string($text) ? $text : ''))->open) as $out) {
                $this->report->problems[$out] ??= "it has an open outage under the prefix \"$prefix\"; "
                    . 'pass that with --prefix, and clear the cache if keys were copied';
            }
        }
    }

    /**
     * @param list<int|string> $names
     * @return list<int|string> the stand-ins of outages that have ended
     */
    public function spentStandIns(array $names): array
    {
        $standIns = KeySpace::standInsAmong($names);
        if (!$standIns || !$this->view->look()) {
            return [];
        }
        $open = array_filter($this->view->list()->all(), static fn (Outage $outage): bool => $outage->isOpen());
        $ids = array_column($open, 'id');
        return array_keys(array_filter($standIns, static fn (array $own): bool => (bool) array_diff($own, $ids)));
    }
}
