<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Replies;

/**
 * Records what servers have missed of one operation, after its writes were made elsewhere.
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
    /** @var array<Outage> by server, with the pages and prefixes that the list has yet to get */
    private array $outages = [];
    /** @var array<list<string>> by server, the notes that have been appended */
    private array $texts = [];

    public function __construct(private readonly Context $context, private readonly Snapshot $planned)
    {
        $this->noted = new NotedKeys($context->pool->memory);
    }

    /**
     * A large batch comes in parts. None counts before finish().
     *
     * @param list<Note> $notes
     */
    public function add(array $notes): Verdict
    {
        $view = $this->context->view;
        $byServer = $texts = $sealed = [];
        foreach ($notes as $note) {
            $byServer[$note->server][] = $note;
        }
        if (!$view->snapshot->agreesWith($this->planned, array_map(strval(...), array_keys($byServer)))) {
            return Verdict::Changed;
        }
        foreach ($byServer as $server => $own) {
            $outage = $this->outages[$server] ?? $view->list()->find((string) $server, $own[0]->outage);
            if (!$outage) {
                return Verdict::Unknown;
            }
            $this->outages[$server] = $outage->withJournal(self::withPrefixes($outage->journal, $own));
            $texts[$server] = $this->newTexts($outage, $own);
            $this->texts[$server] ??= [];
            array_push($this->texts[$server], ...$texts[$server]);
            array_push($sealed, ...$outage->phase === Phase::Sealed ? $own : []);
        }
        $writer = new JournalWriter($this->context, $this->outages, $texts);
        $isWritten = $writer->write();
        $this->outages = $writer->outages;
        return $isWritten && (!$sealed || $this->listNewPages()) ? $this->deleteOnServers($sealed) : Verdict::Unknown;
    }

    /**
     * Looks, and makes sure that enough witnesses list the pages: an earlier look may have found one on too few. The
     * caller then compares the list with its plans.
     */
    public function finish(): bool
    {
        if (!$this->context->view->look($this->outages)) {
            return false;
        }
        foreach ($this->outages as $server => $outage) {
            $this->noted->remember($outage, $this->texts[$server]);
        }
        return true;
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

    /** A copy that is deleted on the returning server is refilled only if its note can be found. */
    private function listNewPages(): bool
    {
        $view = $this->context->view;
        $isNew = static fn (Outage $own): bool => $own->line() !== $view->list()->find($own->server, $own->id)?->line();
        $unlisted = array_filter($this->outages, $isNew);
        return !$unlisted || $view->look($unlisted);
    }

    /** @param list<Note> $notes */
    private function deleteOnServers(array $notes): Verdict
    {
        $keys = $locks = [];
        foreach (array_filter($notes, static fn (Note $note): bool => !$note->keepsCopy) as $note) {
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
