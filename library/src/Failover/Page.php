<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * One item of a journal. It only grows and is never made anew, and a note counts only if all its witnesses took it.
 * So on each of them it is either whole or gone.
 *
 * Released hosts read only the first page. So that is not left when one witness misses a note: the same item is listed
 * once more, as a page on the witnesses that took it.
 *
 * @internal
 */
final class Page
{
    /**
     * @param int $number how many pages were full before it
     * @param int $id tells apart the pages of one number, which hosts have made at once or on other witnesses
     * @param list<string> $witnesses
     */
    public function __construct(public readonly int $number, public readonly int $id, public readonly array $witnesses)
    {
    }

    /** @param list<string> $witnesses */
    public static function first(array $witnesses): self
    {
        return new self(0, 0, $witnesses);
    }

    public function isFirst(): bool
    {
        return $this->id === 0;
    }

    public function key(): string
    {
        return "$this->number-$this->id" . ($this->isFirst() ? '-' . implode(' ', $this->witnesses) : '');
    }

    /** @param list<string> $witnesses */
    public function on(array $witnesses): self
    {
        return new self($this->number, $this->id, $witnesses);
    }
}
