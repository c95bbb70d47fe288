<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * One outage of one server.
 *
 * @internal
 */
final class Outage
{
    public const CLEARED = PHP_INT_MAX;

    /**
     * @param int $id greater than that of any earlier outage of the server
     * @param list<string> $journals the witnesses whose journal has every note; with none, the server must be cleared
     * @param int $deleted how many keys its return deleted, or CLEARED
     */
    public function __construct(
        public readonly string $server,
        public readonly int $id,
        public readonly Phase $phase,
        public readonly array $journals,
        public readonly int $deleted = 0,
    ) {
    }

    public static function parse(string $line): ?self
    {
        if (!preg_match('/^(\S+) ([1-9]\d{0,17}) ([0-3]) (\d{1,19})((?: \S+)*)\z/', $line, $fields)) {
            return null;
        }
        [, $server, $id, $phase, $deleted, $journals] = $fields;
        $journals = array_map(rawurldecode(...), array_slice(explode(' ', $journals), 1));
        return new self(rawurldecode($server), (int) $id, Phase::from((int) $phase), $journals, (int) $deleted);
    }

    public function line(): string
    {
        $journals = array_map(rawurlencode(...), $this->journals);
        return implode(
            ' ',
            [rawurlencode($this->server), $this->id, $this->phase->value, $this->deleted, ...$journals],
        );
    }

    /** What two hosts know of it together. The order does not matter. */
    public function merge(self $other): self
    {
        $phase = Phase::from(max($this->phase->value, $other->phase->value));
        $journals = array_values(array_intersect($this->journals, $other->journals));
        return new self($this->server, $this->id, $phase, $journals, max($this->deleted, $other->deleted));
    }

    public function in(Phase $phase): self
    {
        return new self($this->server, $this->id, $phase, $this->journals);
    }

    public function closed(int $deleted): self
    {
        return new self($this->server, $this->id, Phase::Closed, [], $deleted);
    }

    /** @param list<string> $journals */
    public function withJournals(array $journals): self
    {
        return new self($this->server, $this->id, $this->phase, $journals);
    }
}
