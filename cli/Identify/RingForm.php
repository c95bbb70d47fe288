<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Expression;

/** A general ring, whose settings can be changed one at a time. */
final class RingForm
{
    public function __construct(
        public readonly string $hasher,
        public readonly string $label,
        public readonly bool $forward,
        public readonly int $firstIndex,
    ) {
    }

    public function with(string $hasher, int $firstIndex): self
    {
        return new self($hasher, $this->label, $this->forward, $firstIndex);
    }

    /** Most authors take the point at or after the hash, and let a later server replace an earlier one. */
    public function layout(int $points, bool $strict = false, string $collision = 'Replace'): string
    {
        $search = ($strict ? '' : 'AtOr') . ($this->forward ? 'After' : 'Before');
        return "Layout::ring($this->hasher, $points, " . Expression::literal($this->label)
            . ", Search::$search, Collision::$collision"
            . ($this->firstIndex > 0 ? ", firstIndex: $this->firstIndex)" : ')');
    }

    /** @return iterable<string> with each rule for equal positions */
    public function variants(int $points): iterable
    {
        foreach ([false, true] as $strict) {
            foreach (['Replace', 'Keep', 'Share'] as $collision) {
                yield $this->layout($points, $strict, $collision);
            }
        }
    }
}
