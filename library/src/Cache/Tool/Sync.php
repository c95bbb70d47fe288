<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\MovesKeys;
use CHash\Backend\Reply;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use CHash\Cache\Operation\Repair;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Pool\Pool;
use Closure;

/**
 * Finishes any return, and repairs every key, so that a resize or a restart need not wait for reads. It keeps no state
 * of its own, so it can be interrupted and run again.
 *
 * @internal
 */
final class Sync
{
    /** A server may take this long to start listing its keys. */
    public const TIMEOUT = 5.0;
    private const KEYS_IN_A_BATCH = 1000;
    private const BYTES_IN_A_BATCH = 4 << 20;

    private readonly SyncReport $report;
    private readonly Destinations $destinations;
    private readonly Pool $pool;
    private readonly Rings $rings;
    private readonly SyncOutages $outages;
    private float $nextBatchAt = -INF;

    /**
     * @param bool $moves moves Redis keys of any type, in place of copying cached values
     * @param int $rate the most keys to handle in a second; 0 for no limit
     */
    public function __construct(
        Settings $settings,
        private readonly bool $isDryRun = false,
        private readonly bool $prunes = false,
        private readonly bool $moves = false,
        private readonly int $rate = 0,
    ) {
        $this->pool = $settings->newPool();
        $this->rings = $settings->rings;
        $this->report = new SyncReport($isDryRun, $moves);
        $this->destinations = new Destinations($this->rings, KeySpace::ofSessions($settings->connector), $this->report);
        $this->outages = new SyncOutages($settings, $this->pool, $this->report);
    }

    /** @param ?Closure(int, int): mixed $progress takes how many keys have been listed, and about how many there are */
    public function run(?Closure $progress = null): SyncReport
    {
        $total = $this->survey();
        if (!$this->isDryRun && !$this->moves) {
            $this->outages->finishReturns();
        }
        $this->noteProblems();
        // A value in the present ring is never older than one in the former, so those servers give theirs first.
        foreach (array_unique([...$this->rings->ring->getServers(), ...$this->rings->servers()]) as $server) {
            $list = function (Backend $backend) use ($server, $progress, $total): void {
                foreach ($backend->keys() as $page) {
                    $this->handle($server, $page);
                    $progress && $progress($this->report->listed, $total);
                }
            };
            if (!isset($this->report->problems[$server])) {
                $this->pool->inspect($server, $list);
            }
        }
        $this->noteProblems();
        return $this->report;
    }

    /** Returns how many keys the servers have. */
    private function survey(): int
    {
        $total = 0;
        $count = static function (Backend $backend) use (&$total): void {
            $total += $backend->usage()->keys;
        };
        foreach ($this->rings->servers() as $server) {
            if ($this->rings->isMarkedDown($server)) {
                $this->report->problems[$server] = 'it is marked down';
            } else {
                $this->pool->inspect($server, $count);
            }
        }
        return $total;
    }

    private function noteProblems(): void
    {
        $servers = $this->rings->servers();
        foreach ($servers as $server) {
            if ($this->pool->stats->of($server)['failures'] > 0) {
                $this->report->problems[$server] ??= $this->pool->stats->causes[$server] ?? 'it has failed';
            }
        }
        $this->moves || $this->outages->noteOpen($servers);
    }

    /** @param array<?int> $sizes by key */
    private function handle(string $server, array $sizes): void
    {
        $this->moves || $this->outages->noteThoseOfOtherPrefixes($server, array_keys($sizes));
        if (isset($this->report->problems[$server])) {
            return;
        }
        [$wanted, $misplaced] = $this->destinations->of($server, array_keys($sizes));
        foreach (array_diff_key($wanted, $this->report->problems) as $target => $names) {
            foreach (array_chunk($names, $this->batchSize()) as $batch) {
                $this->pace(count($batch));
                $this->transfer($server, (string) $target, array_flip($batch), $sizes);
            }
        }
        if ($this->prunes && !$this->isDryRun) {
            $standIns = $this->outages->spentStandIns(array_keys($sizes));
            $this->prune($server, [...$misplaced, ...$standIns]);
        }
    }

    /** @param list<int|string> $names */
    private function prune(string $server, array $names): void
    {
        foreach (array_chunk($names, $this->batchSize()) as $batch) {
            $this->pace(count($batch));
            $doomed = $this->moves ? array_flip($batch) : $this->ofOurTypes($server, $batch);
            $reply = $doomed ? $this->pool->run(Verb::Delete, [$server => $doomed])->byServer[$server] : new Reply();
            $this->report->pruned += count($reply->hits);
            $reply->refusals && $this->report->problems[$server] ??= current($reply->refusals);
        }
    }

    /**
     * A key of another type is another program's, such as a queue.
     *
     * @param list<int|string> $names
     * @return array<mixed> by name
     */
    private function ofOurTypes(string $server, array $names): array
    {
        $reply = $this->pool->run(Verb::Version, [$server => array_flip($names)])->byServer[$server];
        $reply->refusals && $this->report->problems[$server] ??= current($reply->refusals);
        return $reply->hits;
    }

    /**
     * @param array<mixed> $names by name
     * @param array<?int> $listed the sizes that the listing gave
     */
    private function transfer(string $source, string $target, array $names, array $listed): void
    {
        if ($this->moves) {
            $this->move($source, $target, array_map(strval(...), array_keys($names)));
            return;
        }
        $sizes = array_filter(array_intersect_key($listed, $names));
        if (!$sizes || $this->isDryRun) {
            $reply = $this->pool->run(Verb::Measure, [$source => $names])->byServer[$source];
            $sizes = $reply->hits;
            $otherTypes = count(preg_grep('/WRONGTYPE/', $reply->refusals) ?: []);
            $this->report->otherTypes += $otherTypes;
            count($reply->refusals) > $otherTypes && $this->report->problems[$source] ??= current($reply->refusals);
        }
        if ($this->isDryRun) {
            $present = $sizes ? $this->pool->run(Verb::Measure, [$target => $sizes])->byServer[$target]->hits : [];
            $lacking = $this->destinations->countedAt($source, $target, array_diff_key($sizes, $present), $this->pool);
            $this->report->add(count($lacking), (int) array_sum($lacking));
            return;
        }
        foreach (self::byBytes($sizes) as $part) {
            $this->copy($source, $target, $part);
        }
    }

    /** @param list<string> $names */
    private function move(string $source, string $target, array $names): void
    {
        $move = function (Backend $backend) use ($target, $names): void {
            $backend instanceof MovesKeys || throw new ServerFailure('only Redis can move keys');
            [$keys, $bytes, $conflicts] = $backend->move($names, $target, $this->isDryRun);
            $this->report->add($keys, $bytes);
            $this->report->conflicts += $conflicts;
        };
        if (!isset($this->report->problems[$source]) && !$this->pool->inspect($source, $move)) {
            $this->noteProblems();
        }
    }

    /** @param array<int|string> $names each under itself */
    private function copy(string $source, string $target, array $names): void
    {
        $refusals = $this->pool->stats->of($target)['refusals'];
        $repair = (new Repair($this->pool, $this->outages->view))->copy($source, $target, $names);
        $this->report->add($repair->copied, $repair->bytes);
        if ($repair->refused) {
            $server = $this->pool->stats->of($target)['refusals'] > $refusals ? $target : $source;
            $this->report->refusals[$server] = $this->pool->stats->causes[$server] ?? 'it cannot be copied';
        }
        if ($repair->hasDoubted) {
            $this->report->refusals[$source] = 'the server had an outage meanwhile';
        }
    }

    /**
     * @param array<int> $sizes
     * @return iterable<array<int|string>>
     */
    private static function byBytes(array $sizes): iterable
    {
        [$part, $bytes] = [[], 0];
        foreach ($sizes as $name => $size) {
            if ($part && $bytes + $size > self::BYTES_IN_A_BATCH) {
                yield $part;
                [$part, $bytes] = [[], 0];
            }
            $part[$name] = $name;
            $bytes += $size;
        }
        if ($part) {
            yield $part;
        }
    }

    /** @return positive-int */
    private function batchSize(): int
    {
        return $this->rate > 0 ? max(1, min(self::KEYS_IN_A_BATCH, intdiv($this->rate, 10))) : self::KEYS_IN_A_BATCH;
    }

    private function pace(int $keys): void
    {
        if ($this->rate > 0) {
            $clock = $this->pool->clock;
            $clock->sleep(max(0, $this->nextBatchAt - $clock->now()));
            $this->nextBatchAt = $clock->now() + $keys / $this->rate;
        }
    }
}
