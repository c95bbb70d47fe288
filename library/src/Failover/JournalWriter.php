<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Reply;
use CHash\Backend\Status;
use CHash\Backend\Verb;

/**
 * Appends one operation's notes to the journals of all its outages at once. If a page is full, or one of its witnesses
 * fails, it goes on in a new page.
 *
 * @internal
 */
final class JournalWriter
{
    /** Hosts that turn a page at the same moment each make one, and so do those that reach different witnesses. */
    private const ALL_PAGES = 2048;
    private const PIECES_OF_A_PAGE = 12;
    private const TRIES = 8;

    /** @var array<non-empty-list<string>> by server, the notes that are still to be appended */
    private array $pending;
    /** @var array<int> by server, the least number of a page that may have room */
    private array $leastNumbers = [];
    private readonly PageSizes $sizes;

    /**
     * @param array<Outage> $outages by server; they get their new pages or their overflow, which the caller must list
     * @param array<list<string>> $notes by server, the text of each
     */
    public function __construct(private readonly Context $context, public array $outages, array $notes)
    {
        $this->pending = array_filter($notes);
        $this->sizes = new PageSizes($context->pool->protocol);
    }

    /** False if the witnesses do not take the notes. */
    public function write(): bool
    {
        for ($failures = 0; $this->pending && $failures < self::TRIES;) {
            $pages = $this->choosePages();
            if (array_diff_key($this->pending, $pages)) {
                return false;
            }
            $failures = $this->appendNextPieces($pages) ? 0 : $failures + 1;
        }
        return !$this->pending;
    }

    /** @return array<Page> by server; one whose journal has overflowed needs none, and is no longer pending */
    private function choosePages(): array
    {
        $pages = $wanted = [];
        foreach (array_keys($this->pending) as $server) {
            $journal = $this->outages[$server]->journal;
            $number = max([$this->leastNumbers[$server] ?? 0, ...array_column($journal->pages, 'number')]);
            $page = $journal->isBasic ? current($journal->pages) : $this->usablePage($journal, $number);
            $hasRoom = $this->sizes->allows($number) && count($journal->pages) < self::ALL_PAGES;
            if ($journal->hasOverflowed || (!$page && !$hasRoom)) {
                $this->outages[$server] = $this->outages[$server]->withJournal($journal->overflowed());
                unset($this->pending[$server]);
            } elseif ($page) {
                $pages[$server] = $page;
            } else {
                $wanted[$server] = new Page($number, $this->context->pool->clock->date(), []);
            }
        }
        foreach ((new Journal($this->context))->create($this->outages, $wanted) as $server => $page) {
            $this->outages[$server] = $this->outages[$server]->withPage($page);
            $pages[$server] = $page;
        }
        return $pages;
    }

    /** Of the pages of that number that can take a note, the one that has most witnesses. */
    private function usablePage(JournalIndex $journal, int $number): ?Page
    {
        $best = null;
        foreach ($journal->pages as $page) {
            $isBetter = $page->number === $number && count($page->witnesses) > count($best->witnesses ?? []);
            $well = $isBetter ? array_filter($page->witnesses, $this->context->canUse(...)) : [];
            if ($well && ($well === $page->witnesses || $page->isFirst())) {
                $best = $page;
            }
        }
        return $best;
    }

    /**
     * Returns whether any piece was taken.
     *
     * @param array<Page> $pages by server
     */
    private function appendNextPieces(array $pages): bool
    {
        $groups = [];
        foreach ($pages as $server => $page) {
            $piece = implode($this->nextPiece((string) $server, $page));
            // An empty page takes any one piece.
            $limit = max($this->sizes->of($page->number), strlen($piece) + 1);
            foreach (array_filter($page->witnesses, $this->context->canUse(...)) as $witness) {
                $groups[$witness][Names::page($this->outages[$server], $page)] = [$piece, $limit];
            }
        }
        $replies = $this->context->pool->run(Verb::Append, $groups)->byServer;
        $isAnyTaken = false;
        foreach ($pages as $server => $page) {
            $name = Names::page($this->outages[$server], $page);
            $statusOn = static fn (string $witness): Status => ($replies[$witness] ?? Reply::failure())->status($name);
            $isAnyTaken = $this->accept((string) $server, $page, array_map($statusOn, $page->witnesses)) || $isAnyTaken;
        }
        return $isAnyTaken;
    }

    /** @param list<Status> $statuses what each of the page's witnesses has answered */
    private function accept(string $server, Page $page, array $statuses): bool
    {
        $outage = $this->outages[$server];
        $taken = array_values(array_intersect_key($page->witnesses, array_flip(array_keys($statuses, Status::Hit))));
        if ($outage->journal->isBasic) {
            // It can have no further page, so the witnesses that have missed the piece are dropped.
            $this->outages[$server] = $outage->withJournal(JournalIndex::basic($taken));
        } elseif ($taken && $page->isFirst()) {
            $this->outages[$server] = $outage->withPage($page->on($taken));
        } elseif ($taken !== $page->witnesses) {
            $isSpent = !in_array(Status::Failed, $statuses, true);
            $this->leastNumbers[$server] = $isSpent ? $page->number + 1 : $page->number;
            return false;
        }
        $rest = array_slice($this->pending[$server], count($this->nextPiece($server, $page)));
        if ($rest) {
            $this->pending[$server] = $rest;
        } else {
            unset($this->pending[$server]);
        }
        return true;
    }

    /**
     * A piece is small enough that a page is nearly full when one no longer fits.
     *
     * @return non-empty-list<string> the server's next notes
     */
    private function nextPiece(string $server, Page $page): array
    {
        $notes = $this->pending[$server];
        $room = $this->sizes->of($page->number) / self::PIECES_OF_A_PAGE - strlen($notes[0]);
        for ($count = 1; isset($notes[$count]) && strlen($notes[$count]) <= $room; $count++) {
            $room -= strlen($notes[$count]);
        }
        return [$notes[0], ...array_slice($notes, 1, $count - 1)];
    }
}
