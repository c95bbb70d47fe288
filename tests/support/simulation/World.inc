<?php

use CHash\Backend\Clock;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;
use CHash\Backend\ServerFailure;

/** Servers in memory, a network that can fail, and processes that take turns at every request and every sleep. */
final class World
{
    private const TIMEOUT = 0.5;

    public readonly ManualClock $clock;
    public array $servers = [];
    /** By host and server: 'hangs' or 'refuses'. The host '*' stands for all. */
    public array $cuts = [];
    /** The chance that a process dies at a request, and that a reply is lost. */
    public float $deaths = 0;
    public float $lostReplies = 0;

    /** Each is a fiber, the time at which it goes on, and what to do if it dies. */
    private array $processes = [];

    public function __construct(array $names)
    {
        $this->clock = new ManualClock();
        foreach ($names as $name) {
            $this->servers[$name] = new MemoryServer($this->clock);
        }
    }

    public static function chance($probability)
    {
        return mt_rand() < $probability * mt_getrandmax();
    }

    public static function between($least, $most)
    {
        return $least + ($most - $least) * mt_rand() / mt_getrandmax();
    }

    public function spawn(Closure $life, ?Closure $onDeath = null)
    {
        $this->processes[] = [new Fiber($life), $this->clock->now(), $onDeath];
    }

    public function runFor($seconds)
    {
        $end = $this->clock->now() + $seconds;
        while ($this->processes && $this->clock->now() < $end) {
            $times = array_map(fn ($process) => $process[1], $this->processes);
            $next = array_search(min($times), $times);
            [$fiber, $time, $onDeath] = $this->processes[$next];
            $this->clock->sleep(max(0, $time - $this->clock->now()));
            $pause = $fiber->isStarted() ? $fiber->resume() : $fiber->start();
            $this->processes[$next][1] = $this->clock->now() + $pause;
            $dies = $onDeath && self::chance($this->deaths);
            if ($dies || $fiber->isTerminated()) {
                unset($this->processes[$next]);
                $dies && $onDeath();
            }
        }
        $this->processes = [];
    }

    /** A host's clocks, which are minutes off. */
    public function hostClock(): Clock
    {
        return new class ($this->clock, self::between(-600, 600)) implements Clock {
            public function __construct(private Clock $true, private float $offset)
            {
            }

            public function now(): float
            {
                return $this->true->now() + $this->offset;
            }

            public function date(): int
            {
                return (int) (1e6 * $this->now());
            }

            public function sleep(float $seconds): void
            {
                Fiber::suspend($seconds);
            }
        };
    }

    public function settings($host, $rings, $failover = false, $clock = null, $memory = null)
    {
        $clock ??= $this->hostClock();
        return new CHash\Cache\Settings($this->connector($host), $rings->ring, $rings->copies, $rings->previous, $rings->stage, logger: fn () => null, failover: $failover, clock: $clock, memory: $memory);
    }

    public function connector($host)
    {
        return new MemoryConnector($this->servers, function ($server, $request, $timeoutShare) use ($host) {
            Fiber::suspend(self::chance(0.02) ? self::between(0, 0.03) : self::between(0, 0.001));
            $cut = $this->cuts[$host][$server] ?? $this->cuts['*'][$server] ?? null;
            if ($cut === 'refuses') {
                throw new ServerFailure('it refuses the connection');
            }
            $reply = $cut ? null : $this->servers[$server]->answer($request);
            if (getenv('CHASH_TRACE')) {
                $arguments = json_encode([$request->arguments, $reply?->hits]);
                printf("%.4F %s -> %s %s %s\n", $this->clock->now(), $host, $server, $request->verb->name, $arguments);
            }
            if (!$reply || self::chance($this->lostReplies)) {
                Fiber::suspend(self::TIMEOUT * $timeoutShare);
                throw ServerFailure::timeout();
            }
            return $reply;
        });
    }
}
