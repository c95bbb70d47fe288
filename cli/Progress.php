<?php

declare(strict_types=1);

namespace CHash\Cli;

/** A line on standard error that shows how far a long run is, if that is a terminal. */
final class Progress
{
    private const PAUSE_NANOSECONDS = 500_000_000;
    private const BAR_WIDTH = 30;

    private static bool $showing = false;

    private int|float $next;

    /** @param int $total in the units of show()'s $done; 0 if it is not known */
    public function __construct(private readonly int $total, private readonly bool $hasBar = false)
    {
        $this->next = stream_isatty(STDERR) ? hrtime(true) + self::PAUSE_NANOSECONDS : INF;
    }

    /**
     * Counts in bytes. Somebody who types the lines is shown nothing.
     *
     * @param resource $stream
     */
    public static function ofStream($stream): self
    {
        $progress = new self((fstat($stream) ?: [])['size'] ?? 0);
        $progress->next = stream_isatty($stream) ? INF : $progress->next;
        return $progress;
    }

    public function __destruct()
    {
        self::erase();
    }

    public function show(int $count, string $things, int $done): void
    {
        if (hrtime(true) >= $this->next) {
            $this->next = hrtime(true) + self::PAUSE_NANOSECONDS / 5;
            $percent = $this->total > 0 ? sprintf(' (%d%%)', 100 * $done / $this->total) : '';
            $filled = intdiv(self::BAR_WIDTH * $done, max(1, $this->total));
            $bar = $this->hasBar ? '[' . str_pad(str_repeat('#', $filled), self::BAR_WIDTH, '.') . '] ' : '';
            fwrite(STDERR, "\r$bar" . number_format($count) . " $things$percent\e[K");
            self::$showing = true;
        }
    }

    /** Makes way for other text on the terminal. */
    public static function erase(): void
    {
        if (self::$showing) {
            fwrite(STDERR, "\r\e[K");
            self::$showing = false;
        }
    }
}
