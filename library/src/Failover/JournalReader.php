<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Reply;
use CHash\Backend\Verb;
use CHash\Pool\Location;

/**
 * Reads the pages of journals, a batch of notes at a time, from where a Progress has come to.
 *
 * @internal
 */
final class JournalReader
{
    /** A batch is one round trip to a server. */
    public const NOTES_AT_ONCE = 500;

    /** The page that was fetched last. Each witness has the notes in an order of its own. */
    private string $task = '';
    private string $witness = '';
    private string $text = '';

    public function __construct(private readonly Context $context, private readonly Progress $progress)
    {
    }

    public function nextPage(Outage $outage): ?Page
    {
        foreach ($outage->journal->pages as $page) {
            if (!$this->progress->isDone(self::task($outage, $page))) {
                return $page;
            }
        }
        return null;
    }

    /** @return array<int, Note>|Gap by the offset of each one's end */
    public function read(Outage $outage, Page $page): array|Gap
    {
        $task = self::task($outage, $page);
        [$offset, $lastWitness] = explode(' ', $this->progress->positionIn($task) ?? '1 ', 2);
        $gap = $task === $this->task ? null : $this->fetch($outage, $page, $lastWitness);
        $offset = $this->witness === $lastWitness ? (int) $offset : 1;
        return $gap ?? NoteFormat::read($outage, $this->text, $offset, self::NOTES_AT_ONCE);
    }

    /** @param array<int, Note> $notes the first few of the last batch, or all */
    public function markDone(array $notes): void
    {
        $end = array_key_last($notes) ?? PHP_INT_MAX;
        $this->progress->advance($this->task, $end < strlen($this->text) ? "$end $this->witness" : null);
    }

    public function skip(Outage $outage, Page $page): void
    {
        $this->progress->advance(self::task($outage, $page), null);
    }

    private function fetch(Outage $outage, Page $page, string $preferred): ?Gap
    {
        $name = Names::page($outage, $page);
        $gap = Gap::Lost;
        foreach (array_unique([...array_intersect($page->witnesses, [$preferred]), ...$page->witnesses]) as $witness) {
            $reply = $this->context->canUse($witness)
                ? $this->context->pool->ask(Verb::GetBytes, new Location($witness, $name))
                : Reply::failure();
            if (is_string($reply->hits[$name] ?? null)) {
                $this->task = self::task($outage, $page);
                $this->witness = $witness;
                $this->text = $reply->hits[$name];
                return null;
            }
            $gap = $reply->isConfirmed() ? $gap : Gap::Unreachable;
        }
        return $gap;
    }

    private static function task(Outage $outage, Page $page): string
    {
        return "page $outage->id {$page->key()}";
    }
}
