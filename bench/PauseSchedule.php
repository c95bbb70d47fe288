<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;

/** Pauses servers at random, each for under a second and with no regard for the others. A seed decides when. */
final class PauseSchedule
{
    private const PAUSE_MILLISECONDS = [300, 950];
    private const GAP_MILLISECONDS = [100, 1500];

    /** @var list<array{at: int, server: int, isPause: bool}> the earliest first, in milliseconds */
    private array $events = [];
    /** @var array<int, true> */
    private array $paused = [];
    private int $mostAtOnce = 0;

    /** @param list<LocalServer> $servers */
    public function __construct(private readonly array $servers, int $seed, int $seconds)
    {
        mt_srand($seed);
        $last = 1000 * $seconds;
        foreach (array_keys($servers) as $server) {
            $start = mt_rand(...self::GAP_MILLISECONDS);
            while ($start < $last) {
                $end = min($last, $start + mt_rand(...self::PAUSE_MILLISECONDS));
                $this->events[] = ['at' => $start, 'server' => $server, 'isPause' => true];
                $this->events[] = ['at' => $end, 'server' => $server, 'isPause' => false];
                $start = $end + mt_rand(...self::GAP_MILLISECONDS);
            }
        }
        usort($this->events, static fn (array $one, array $other): int => $one['at'] <=> $other['at']);
    }

    /** Pauses and resumes the servers whose time has come. */
    public function advanceTo(float $seconds): void
    {
        while ($this->events && $this->events[0]['at'] <= 1000 * $seconds) {
            ['server' => $server, 'isPause' => $isPause] = array_shift($this->events);
            if ($isPause) {
                $this->servers[$server]->hang();
                $this->paused[$server] = true;
            } else {
                $this->servers[$server]->resume();
                unset($this->paused[$server]);
            }
            $this->mostAtOnce = max($this->mostAtOnce, count($this->paused));
        }
    }

    public function hasPausedAllAtOnce(): bool
    {
        return $this->mostAtOnce === count($this->servers);
    }
}
