<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;

/**
 * The longest call of a long-running process, while one of four servers returns slowly with many keys to delete.
 * CHASH_BENCH_RETURN_SECONDS sets how long a return is followed.
 */
final class SlowReturn
{
    private const DELAY_MILLISECONDS = 200;
    private const NOTED = [5_000, 100_000];
    private const FOLLOW_SECONDS = 120;
    /** The proxy ends by itself after ten minutes. */
    private const MOST_FOLLOW_SECONDS = 500;
    /** The stand-ins are deleted after the return, so the calls go on for a while. */
    private const AFTERWARDS_SECONDS = 3;

    private int $rounds = 0;
    private float $longestGet = 0;
    private float $longestSet = 0;

    private function __construct(private readonly ShardedCache $cache)
    {
    }

    public static function run(): void
    {
        if (!Deployment::isPossible()) {
            return;
        }
        Report::table(
            'One of 4 servers returns, and answers in 200 ms',
            '',
            'Keys noted',
            'Longest `get`',
            'Longest `set`',
            'Longest, in timeouts',
            'Back after',
            'Old values gone',
            'Its return',
        );
        foreach (Deployment::KINDS as $kind) {
            foreach (self::NOTED as $noted) {
                self::play($kind, $noted);
            }
        }
    }

    private static function play(string $kind, int $noted): void
    {
        $deployment = new Deployment($kind, 4, self::DELAY_MILLISECONDS);
        $cache = $deployment->cache();
        $keys = $deployment->keysOfFirst('written', $noted);
        $deployment->fillFirst($keys, 'old');

        $deployment->ring->markDown($deployment->first);
        $written = Deployment::write($cache, $keys, 'new');
        $deployment->ring->markUp($deployment->first);

        $calls = new self($cache);
        $back = $calls->followReturn($deployment);
        $gone = $noted - $deployment->countOnFirst($keys, 'old');
        $longest = max($calls->longestGet, $calls->longestSet);
        Report::row(
            $kind,
            number_format(count($written)),
            Report::seconds($calls->longestGet),
            Report::seconds($calls->longestSet),
            Report::ratio($longest / Deployment::TIMEOUT),
            $back,
            Report::share($gone, $noted),
            $deployment->log->outcome($deployment->first),
        );
        $deployment->stop();
    }

    /** Returns how long it took, for the table. */
    private function followReturn(Deployment $deployment): string
    {
        $limit = (int) getenv('CHASH_BENCH_RETURN_SECONDS') ?: self::FOLLOW_SECONDS;
        $limit = min($limit, self::MOST_FOLLOW_SECONDS);
        $watch = new Stopwatch();
        while (!$deployment->log->isBack($deployment->first)) {
            if ($watch->seconds() >= $limit) {
                return "over $limit s";
            }
            $this->getAndSet();
        }
        $seconds = $watch->seconds();
        while ($watch->seconds() < $seconds + self::AFTERWARDS_SECONDS) {
            $this->getAndSet();
        }
        return Report::seconds($seconds);
    }

    /** These keys are spread over all the servers, the slow one too. */
    private function getAndSet(): void
    {
        $key = 'key.' . $this->rounds % 100;
        $this->rounds++;
        $get = Stopwatch::time(fn (): mixed => $this->cache->get($key));
        $this->longestGet = max($this->longestGet, $get);
        $set = Stopwatch::time(fn (): bool => $this->cache->set($key, 'value'));
        $this->longestSet = max($this->longestSet, $set);
        usleep(10_000);
    }
}
