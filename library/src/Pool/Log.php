<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Clock;
use Closure;
use Psr\Log\LoggerInterface;
use Throwable;

/**
 * The lines that an operator reads. None holds a key, a value or a password.
 *
 * @internal
 */
final class Log
{
    private const REPEAT_SECONDS = 60;

    /** @var array<string, float> when each refusal was last written */
    private array $refusals = [];

    /** @param LoggerInterface|(Closure(string, string): mixed)|null $logger a function takes the level and the line */
    public function __construct(private readonly LoggerInterface|Closure|null $logger, private readonly Clock $clock)
    {
    }

    public function out(string $server, string $cause): void
    {
        $this->write('warning', "server $server is out: $cause");
    }

    public function back(string $server, ?string $how = null): void
    {
        $this->write('notice', "server $server is back" . ($how === null ? '' : "; $how"));
    }

    public function refusal(string $server, string $cause): void
    {
        $line = "server $server refused an item: $cause";
        if ($this->clock->now() >= ($this->refusals[$line] ?? -INF) + self::REPEAT_SECONDS) {
            $this->refusals[$line] = $this->clock->now();
            $this->write('warning', $line);
        }
    }

    public function mistake(string $line): void
    {
        $this->write('warning', $line);
    }

    private function write(string $level, string $line): void
    {
        $line = 'chash: ' . addcslashes($line, "\0..\37");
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
