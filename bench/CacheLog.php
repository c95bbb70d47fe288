<?php

declare(strict_types=1);

namespace CHash\Bench;

use Psr\Log\AbstractLogger;

/** A cache's log, read as an operator reads it. It is a file, which php-fpm's workers can write too. */
final class CacheLog extends AbstractLogger
{
    public function __construct(private readonly string $file)
    {
        touch($file);
    }

    /**
     * @param mixed $level
     * @param string|\Stringable $message
     * @param array<mixed> $context
     */
    public function log($level, $message, array $context = []): void
    {
        file_put_contents($this->file, "$message\n", FILE_APPEND);
    }

    public function outages(): int
    {
        return count($this->lines('is out'));
    }

    /** The returns that followed a journal. A server that only failed for a moment has none. */
    public function replays(): int
    {
        return count($this->lines('is back.* deleted'));
    }

    public function clears(): int
    {
        return count($this->lines('is back.* cleared'));
    }

    /** Whether the last news of the server is that it is out. */
    public function isOut(string $server): bool
    {
        return str_contains($this->lastNews($server), 'is out');
    }

    /** Whether the last news of the server is that it is back. */
    public function isBack(string $server): bool
    {
        return str_contains($this->lastNews($server), 'is back');
    }

    /** What the server's return did there, for a table. */
    public function outcome(string $server): string
    {
        $line = $this->lastNews($server);
        return match (true) {
            $line === '' => 'it was never out',
            $this->isOut($server) => 'it is still out',
            str_contains($line, 'cleared') => 'cleared',
            preg_match('/([\d,]+) keys? \w+ deleted/', $line, $found) === 1 => "$found[1] deleted",
            default => 'nothing',
        };
    }

    private function lastNews(string $server): string
    {
        $lines = $this->lines(preg_quote("server $server ", '/') . 'is (out|back)');
        return (string) end($lines);
    }

    /** @return array<string> */
    private function lines(string $pattern): array
    {
        return preg_grep("/$pattern/", file($this->file) ?: []) ?: [];
    }
}
