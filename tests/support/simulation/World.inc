<?php

use CHash\Backend\Clock;
use CHash\Backend\Protocol;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

/** Servers in memory, a network that can fail, and processes that take turns at every request and every sleep. */
final class World
{
    private const TIMEOUT = 0.5;

    public readonly ManualClock $clock;
    public array $servers = [];
    /** By host and server: 'hangs' or 'refuses'. The host '*' stands for all. */
    public array $cuts = [];
    /** By server, the seconds that it takes to answer. */
    public array $delays = [];
    /** The chance that a process dies at a request, and that a reply is lost. */
    public float $deaths = 0;
    public float $lostReplies = 0;
    /** The most by which a host's date is wrong. */
    public float $skew = 600;
    public Protocol $protocol = Protocol::Memcached;
    public bool $quorum = false;
    /** How often a host has logged that a server was cleared, or has cleared one whole. */
    public int $clears = 0;
    /** By host and server, 'out' or 'back'. */
    public array $lastNews = [];

    /** Each is a fiber, the time at which it goes on, and what to do if it dies. */
    private array $processes = [];
    /** By server that is paused: when it goes on, and the requests that it will then carry out for nobody. */
    private array $pausedUntil = [];
    private array $abandoned = [];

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

    /** Until the time is up, or all processes have ended. */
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
            $dies = $onDeath && !$fiber->isTerminated() && self::chance($this->deaths);
            if ($dies || $fiber->isTerminated()) {
                unset($this->processes[$next]);
                $dies && $onDeath();
            }
        }
        $this->processes = [];
    }

    /** As with `kill -STOP`: requests wait, and are carried out afterwards even if their hosts have given up. */
    public function pause($server, $seconds)
    {
        $this->catchUp($server);
        $this->pausedUntil[$server] = max($this->pausedUntil[$server] ?? 0, $this->clock->now() + $seconds);
    }

    public function pausedServers()
    {
        return array_keys(array_filter($this->pausedUntil, fn ($end) => $end > $this->clock->now()));
    }

    /** A host's clocks, which are minutes off. */
    public function hostClock(): Clock
    {
        return new class ($this->clock, self::between(-$this->skew, $this->skew)) implements Clock {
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

    public function settings($host, Rings $rings, $failover = false, $clock = null, $memory = null)
    {
        $network = fn ($server, $request, $timeoutShare) => $this->deliver($host, $server, $request, $timeoutShare);
        return new Settings(
            new MemoryConnector($this->servers, $network, $this->protocol),
            $rings->ring,
            $rings->copies,
            $rings->previous,
            $rings->stage,
            logger: function ($level, $line) use ($host) {
                $this->clears += (int) str_contains($line, 'it was cleared');
                if (preg_match('/server (\S+) is (out|back)/', $line, $news)) {
                    $this->lastNews[$host][$news[1]] = $news[2];
                }
                $this->trace("$host $line");
            },
            failover: $failover,
            quorum: $failover && $this->quorum,
            clock: $clock ?? $this->hostClock(),
            memory: $memory,
        );
    }

    public function deliver($host, $server, Request $request, $timeoutShare)
    {
        // This is the destructor of a process that has died, or that outlived the run.
        Fiber::getCurrent() ?? throw new ServerFailure('the process has ended');
        $timeout = self::TIMEOUT * $timeoutShare;
        Fiber::suspend(self::chance(0.02) ? self::between(0, 0.03) : self::between(0, 0.001));
        $cut = $this->cuts[$host][$server] ?? $this->cuts['*'][$server] ?? null;
        if ($cut === 'refuses') {
            throw new ServerFailure('it refuses the connection');
        }
        $givesUpAt = $this->clock->now() + $timeout;
        $reply = $cut ? null : $this->answer($server, $request, $givesUpAt);
        getenv('CHASH_TRACE') && $this->trace("$host -> $server {$request->verb->name} " . json_encode([$request->arguments, $reply?->hits]));
        $answersAt = $this->clock->now() + ($this->delays[$server] ?? 0);
        if (!$reply || $answersAt > $givesUpAt || self::chance($this->lostReplies)) {
            Fiber::suspend(max(0, $givesUpAt - $this->clock->now()));
            throw ServerFailure::timeout();
        }
        isset($this->delays[$server]) && Fiber::suspend($this->delays[$server]);
        return $reply;
    }

    public function trace($line)
    {
        getenv('CHASH_TRACE') && printf("%.4F %s\n", $this->clock->now(), $line);
    }

    /** Null if the server is still paused when the host gives up. */
    private function answer($server, Request $request, $givesUpAt)
    {
        while (($end = $this->pausedUntil[$server] ?? 0) > $this->clock->now()) {
            if ($end >= $givesUpAt) {
                $this->abandoned[$server][] = $request;
                return null;
            }
            Fiber::suspend($end - $this->clock->now() + self::between(0.00001, 0.001));
        }
        $this->catchUp($server);
        $this->clears += (int) ($request->verb === Verb::Clear);
        return $this->servers[$server]->answer($request);
    }

    private function catchUp($server)
    {
        if (($this->pausedUntil[$server] ?? 0) <= $this->clock->now()) {
            array_map($this->servers[$server]->answer(...), $this->abandoned[$server] ?? []);
            unset($this->abandoned[$server]);
        }
    }
}
