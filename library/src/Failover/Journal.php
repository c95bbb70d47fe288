<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;

/**
 * Makes and deletes the pages of journals, which hold the notes of what a server has missed.
 *
 * @internal
 */
final class Journal
{
    public const SECONDS = 86400;
    private const COPIES = 3;

    public function __construct(private readonly Context $context)
    {
    }

    /**
     * Released hosts write only to a first page that is there from the start.
     *
     * @param array<Outage> $outages
     * @return array<Outage> with that page, if any witness took it
     */
    public function begin(array $outages): array
    {
        $pages = $this->create($outages, array_map(static fn (): Page => Page::first([]), $outages));
        foreach ($pages as $index => $page) {
            $outages[$index] = $outages[$index]->withPage($page);
        }
        return $outages;
    }

    /**
     * @param array<Outage> $outages
     * @param array<Page> $pages by the same keys, with no witnesses yet
     * @return array<Page> those that any witness took
     */
    public function create(array $outages, array $pages): array
    {
        $reachable = $pages ? $this->context->witnesses->reachable() : [];
        // A server that is out is the more likely to fail again, or to be cleared.
        $serving = array_filter($reachable, $this->context->view->snapshot->isServing(...));
        $groups = $created = [];
        foreach ($pages as $key => $page) {
            $own = [$outages[$key]->server];
            $candidates = array_diff($serving, $own) ?: array_diff($reachable, $own);
            $pages[$key] = $page->on(array_slice($candidates, 0, self::COPIES));
            foreach ($pages[$key]->witnesses as $witness) {
                $groups[$witness][Names::page($outages[$key], $page)] = new Item("\n");
            }
        }
        $replies = $this->context->pool->run(Verb::Add, $groups, self::SECONDS)->byServer;
        foreach ($pages as $key => $page) {
            $name = Names::page($outages[$key], $page);
            $hasTaken = static fn (string $witness): bool => $replies[$witness]->status($name) === Status::Hit;
            $created[$key] = $page->on(array_values(array_filter($page->witnesses, $hasTaken)));
        }
        return array_filter($created, static fn (Page $page): bool => (bool) $page->witnesses);
    }

    public function delete(Outage $outage): void
    {
        $progress = [Names::returnProgress($outage) => null, Names::refillProgress($outage) => null];
        $groups = array_fill_keys($this->context->witnesses->reachable(avoided: [$outage->server]), $progress);
        foreach ($outage->journal->pages as $page) {
            foreach (array_filter($page->witnesses, $this->context->canUse(...)) as $witness) {
                $groups[$witness][Names::page($outage, $page)] = null;
            }
        }
        $this->context->pool->run(Verb::Delete, $groups);
    }
}
