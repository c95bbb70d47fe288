<?php

declare(strict_types=1);

namespace CHash\Examples;

use Closure;
use RuntimeException;

/** Processes that all want one absent value at the same moment. */
final class Crowd
{
    private const START_SECONDS = 0.5;

    public int $computations = 0;

    /** From the end of the first computation until the last process has its value. */
    public float $lastDelaySeconds = 0;

    /** @param Closure(Closure(): string): mixed $page gets the value, and is given the function that computes it */
    public function __construct(Closure $page, int $processes = 32, float $computeSeconds = 0.2)
    {
        $file = (string) tempnam(sys_get_temp_dir(), 'stampede');
        $note = static fn (string $what) => file_put_contents($file, "$what " . hrtime(true) . "\n", FILE_APPEND);
        $compute = static function () use ($note, $computeSeconds): string {
            usleep((int) ($computeSeconds * 1e6));
            $note('computed');
            return 'the report';
        };
        $start = microtime(true) + self::START_SECONDS;
        self::fork($processes, static function () use ($page, $compute, $note, $start, $computeSeconds): void {
            @time_sleep_until($start);
            $note($page($compute) === 'the report' ? 'served' : 'failed');
            // Ending a process takes the CPU from those that still wait.
            @time_sleep_until($start + 2 * $computeSeconds);
        });
        $times = ['computed' => [], 'served' => []];
        foreach (file($file) ?: [] as $line) {
            [$what, $time] = explode(' ', $line);
            $times[$what][] = (int) $time;
        }
        unlink($file);
        if (count($times['served']) !== $processes || !$times['served'] || !$times['computed']) {
            throw new RuntimeException('Not every process has got the value');
        }
        $this->computations = count($times['computed']);
        $this->lastDelaySeconds = (max($times['served']) - min($times['computed'])) / 1e9;
    }

    private static function fork(int $count, Closure $work): void
    {
        $children = [];
        while (count($children) < $count) {
            $child = pcntl_fork();
            if ($child === 0) {
                try {
                    $work();
                } finally {
                    // A clean exit would stop the parent's servers.
                    posix_kill(posix_getpid(), SIGKILL);
                }
            }
            $children[] = $child > 0 ? $child : throw new RuntimeException('Cannot fork');
        }
        foreach ($children as $child) {
            pcntl_waitpid($child, $status);
        }
    }
}
