<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Replies;

/**
 * Records the writes that servers have missed, after they were made elsewhere.
 *
 * 1. A writer appends its note, and then looks at the list.
 * 2. A return seals the outage, and then reads the journal.
 * 3. So the return finds the note, or the writer finds the seal. Then the writer starts again, and deletes its key on
 *    the server itself.
 *
 * @internal
 */
final class Noting
{
    private readonly NotedKeys $noted;

    public function __construct(private readonly Context $context)
    {
        $this->noted = new NotedKeys($context->pool->memory);
    }

    /**
     * It ends with a look, which the caller compares with its plans.
     *
     * @param list<Note> $notes
     */
    public function record(array $notes): Verdict
    {
        $view = $this->context->view;
        $byServer = $outages = $texts = $sealed = [];
        foreach ($notes as $note) {
            $byServer[$note->server][] = $note;
        }
        foreach ($byServer as $server => $own) {
            $outage = $view->list()->find((string) $server, $own[0]->outage);
            if (!$outage) {
                return Verdict::Unknown;
            }
            $outages[$server] = $outage->withJournal(self::withPrefixes($outage->journal, $own));
            $texts[$server] = $this->newTexts($outage, $own);
            array_push($sealed, ...$outage->phase === Phase::Sealed ? $own : []);
        }
        $writer = new JournalWriter($this->context, $outages, $texts);
        if (!$writer->write()) {
            return Verdict::Unknown;
        }
        $verdict = $this->deleteOnServers($sealed);
        if ($verdict !== Verdict::Stands) {
            return $verdict;
        }
        $isNews = static fn (Outage $outage): bool
            => $outage->line() !== $view->list()->find($outage->server, $outage->id)?->line();
        if (!$view->look(array_filter($writer->outages, $isNews))) {
            return Verdict::Unknown;
        }
        foreach ($outages as $server => $outage) {
            $this->noted->remember($outage, $texts[$server]);
        }
        return Verdict::Stands;
    }

    /**
     * A released host replays a journal before it seals the outage, so under a basic index each write is noted.
     *
     * @param list<Note> $notes
     * @return list<string>
     */
    private function newTexts(Outage $outage, array $notes): array
    {
        $isBasic = $outage->journal->isBasic;
        $texts = [];
        foreach ($notes as $note) {
            if (!$note->isClear) {
                $texts[] = NoteFormat::write($note, hasDetails: !$isBasic);
            }
        }
        return $isBasic ? $texts : $this->noted->newAmong($outage, $texts);
    }

    /** @param list<Note> $notes */
    private function deleteOnServers(array $notes): Verdict
    {
        $keys = $locks = [];
        foreach ($notes as $note) {
            if ($note->owner === null) {
                $keys[$note->server][$note->name] = null;
            } else {
                $locks[$note->server][$note->name] = [new Item($note->owner), null];
            }
        }
        $pool = $this->context->pool;
        $replies = new Replies($pool->run(Verb::Delete, $keys)->byServer + $pool->run(Verb::Swap, $locks)->byServer);
        return match (true) {
            $replies->hasFailure() => Verdict::Changed,
            $replies->hasRefusal() => Verdict::Unknown,
            default => Verdict::Stands,
        };
    }

    /** @param list<Note> $notes */
    private static function withPrefixes(JournalIndex $journal, array $notes): JournalIndex
    {
        $clears = array_filter($notes, static fn (Note $note): bool => $note->isClear);
        $prefixes = array_values(array_unique(array_column($notes, 'prefix')));
        return $journal->withPrefixes($prefixes, array_column($clears, 'prefix'));
    }
}
