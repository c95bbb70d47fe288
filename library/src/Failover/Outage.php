<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * One outage of one server: a line of the list, in the form that released hosts read and merge too.
 *
 * @internal
 */
final class Outage
{
    public const CLEARED = PHP_INT_MAX;
    private const CLOSED_AT = '~closed~';

    /**
     * @param int $id about the date of its start, and greater than that of any earlier outage of the server
     * @param int $deleted how many keys its return deleted, or CLEARED
     * @param int $closedAt the date of its end; 0 if that is not known
     */
    public function __construct(
        public readonly string $server,
        public readonly int $id,
        public readonly Phase $phase,
        public readonly JournalIndex $journal,
        public readonly int $deleted = 0,
        public readonly int $closedAt = 0,
    ) {
    }

    public static function parse(string $line): ?self
    {
        if (!preg_match('/^(\S+) ([1-9]\d{0,17}) ([0-3]) (\d{1,19})((?: \S+)*)\z/', $line, $fields)) {
            return null;
        }
        [, $server, $id, $phase, $deleted, $rest] = $fields;
        $words = array_map(rawurldecode(...), array_slice(explode(' ', $rest), 1));
        $hasDate = $words && str_starts_with(end($words), self::CLOSED_AT);
        $closedAt = $hasDate ? (int) substr(array_pop($words), strlen(self::CLOSED_AT)) : 0;
        $journal = JournalIndex::parse($words);
        $phase = Phase::from((int) $phase);
        return new self(rawurldecode($server), (int) $id, $phase, $journal, (int) $deleted, $closedAt);
    }

    public function line(): string
    {
        $words = [$this->server, "$this->id", "{$this->phase->value}", "$this->deleted", ...$this->journal->words()];
        if ($this->closedAt) {
            $words[] = self::CLOSED_AT . $this->closedAt;
        }
        return implode(' ', array_map(rawurlencode(...), $words));
    }

    /** What two hosts know of it together. The order does not matter. */
    public function merge(self $other): self
    {
        $phase = Phase::from(max($this->phase->value, $other->phase->value));
        // A date that a released host has dropped stays dropped, or the two would rewrite the list in turn.
        $ends = array_column(array_filter([$this, $other], static fn (self $each) => !$each->isOpen()), 'closedAt');
        $deleted = max($this->deleted, $other->deleted);
        $journal = $this->journal->merge($other->journal);
        return new self($this->server, $this->id, $phase, $journal, $deleted, $ends ? min($ends) : 0);
    }

    public function isOpen(): bool
    {
        return $this->phase !== Phase::Closed;
    }

    /** Whether it is closed, but the keys that its return deleted have yet to be copied back. */
    public function awaitsRefill(): bool
    {
        return !$this->isOpen() && !$this->journal->isBasic;
    }

    public function isOver(): bool
    {
        return !$this->isOpen() && !$this->awaitsRefill();
    }

    public function in(Phase $phase): self
    {
        return new self($this->server, $this->id, $phase, $this->journal);
    }

    public function withJournal(JournalIndex $journal): self
    {
        return new self($this->server, $this->id, $this->phase, $journal, $this->deleted, $this->closedAt);
    }

    public function withPage(Page $page): self
    {
        return $this->withJournal($this->journal->withPage($page));
    }

    /** With a basic index there is no refill, since the notes of released hosts do not say where the copies are. */
    public function closed(int $deleted, int $date): self
    {
        $closed = new self($this->server, $this->id, Phase::Closed, $this->journal, $deleted, $date);
        return $this->journal->isBasic ? $closed->over() : $closed;
    }

    public function over(): self
    {
        return $this->withJournal(JournalIndex::basic([]));
    }
}
