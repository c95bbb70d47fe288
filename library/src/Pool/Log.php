<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Clock;
use Closure;
use Psr\Log\LoggerInterface;
use Throwable;

/**
 * The lines that an operator reads. Each names its cache, and none holds a key, a value or a password.
 *
 * @internal
 */
final class Log
{
    private const REPEAT_SECONDS = 60;

    /** @param LoggerInterface|(Closure(string, string): mixed)|null $logger a function takes the level and the line */
    public function __construct(
        private readonly LoggerInterface|Closure|null $logger,
        private readonly string $cache,
        private readonly Clock $clock,
        private readonly HostMemory $memory,
    ) {
    }

    public function out(string $server, string $cause): void
    {
        $this->warning("server $server is out: $cause");
    }

    public function back(string $server, float $seconds, ?string $how = null): void
    {
        $line = sprintf('server %s is back after %.1F s', $server, max(0, $seconds));
        $this->write('notice', $how === null ? $line : "$line; $how");
    }

    public function refusal(string $server, string $cause): void
    {
        $this->recurringWarning("server $server refused an item: $cause");
    }

    public function lacksCopies(string $server): void
    {
        $this->recurringWarning("server $server has not got all its copies back");
    }

    public function warning(string $line): void
    {
        $this->write('warning', $line);
    }

    /** One worker of the host writes it, once a minute. */
    public function recurringWarning(string $line): void
    {
        if ($this->memory->claim("log $line", $this->clock->now(), self::REPEAT_SECONDS)) {
            $this->warning($line);
        }
    }

    /** The text as it would stand in the log. */
    public function line(string $text): string
    {
        return addcslashes("chash: $text (cache: $this->cache)", "\0..\37");
    }

    private function write(string $level, string $text): void
    {
        $line = $this->line($text);
        try {
            match (true) {
                $this->logger === null => error_log($line),
                $this->logger instanceof Closure => ($this->logger)($level, $line),
                default => $this->logger->log($level, $line),
            };
        } catch (Throwable) {
            // A full disk must not turn a server's failure into an exception.
            error_log($line);
        }
    }
}
