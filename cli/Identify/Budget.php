<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Progress;

/** The work that a search may do. It is no time, so that a busy machine gives the same answer. */
final class Budget
{
    /** In points made and keys looked up. */
    private const MAX_WORK = 400_000_000;
    private const WORK_OF_LAYOUT = 500;

    private static int $layouts = 0;
    private float $work = 0;

    public function __construct(private readonly Progress $progress = new Progress(0))
    {
    }

    /** As much again, under the same line of progress. */
    public function another(): self
    {
        return new self($this->progress);
    }

    public function spendOnLayout(float $work): void
    {
        $this->progress->show(++self::$layouts, 'layouts', 0);
        $this->work += self::WORK_OF_LAYOUT + $work;
    }

    public function isExhausted(): bool
    {
        return $this->work > self::MAX_WORK;
    }
}
