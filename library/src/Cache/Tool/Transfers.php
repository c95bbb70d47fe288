<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\MovesKeys;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Repair;
use CHash\Failover\View;
use CHash\Pool\Pool;

/**
 * Takes a sync's batches of keys from one server to another, or in a dry run counts them.
 *
 * @internal
 */
final class Transfers
{
    private const BYTES_IN_A_BATCH = 4 << 20;
    private const TRIES = 10;

    public function __construct(
        private readonly Pool $pool,
        private readonly Destinations $destinations,
        private readonly View $view,
        private readonly SyncReport $report,
    ) {
    }

    /**
     * @param array<mixed> $names by name
     * @param array<?int> $listed the sizes that the listing gave
     */
    public function copy(string $source, string $target, array $names, array $listed): void
    {
        $sizes = array_filter(array_intersect_key($listed, $names));
        if (!$sizes || $this->report->isDryRun) {
            $reply = $this->pool->run(Verb::Measure, [$source => $names])->byServer[$source];
            $sizes = $reply->hits;
            $otherTypes = count(preg_grep('/WRONGTYPE/', $reply->refusals) ?: []);
            $this->report->otherTypes += $otherTypes;
            count($reply->refusals) > $otherTypes && $this->report->problems[$source] ??= current($reply->refusals);
        }
        if ($this->report->isDryRun) {
            $present = $sizes ? $this->pool->run(Verb::Measure, [$target => $sizes])->byServer[$target]->hits : [];
            $lacking = array_diff_key($sizes, $present);
            $skipped = $this->report->unusable();
            $lacking = $this->destinations->countedAt($source, $target, $lacking, $this->pool, $skipped);
            $this->report->add(count($lacking), (int) array_sum($lacking));
            return;
        }
        foreach (self::byBytes($sizes) as $part) {
            $this->repair($source, $target, $part);
        }
    }

    /** @param list<int|string> $names */
    public function move(string $source, string $target, array $names): void
    {
        $move = function (Backend $backend) use ($target, $names): void {
            $backend instanceof MovesKeys || throw new ServerFailure('only Redis can move keys');
            $names = array_map(strval(...), $names);
            [$keys, $bytes, $conflicts] = $backend->move($names, $target, $this->report->isDryRun);
            $this->report->add($keys, $bytes);
            $this->report->conflicts += $conflicts;
        };
        if (!isset($this->report->problems[$source]) && !$this->pool->inspect($source, $move)) {
            $this->report->problems[$source] = $this->pool->stats->causes[$source];
        }
    }

    /**
     * A touch ends a reservation and leaves no value in its place, so such a key is copied again.
     *
     * @param array<int|string> $names each under itself
     */
    private function repair(string $source, string $target, array $names): void
    {
        for ($try = 0; $names && $try < self::TRIES; $try++) {
            $uncopied = $this->repairOnce($source, $target, $names);
            $names = array_combine($uncopied, $uncopied);
        }
        if ($names) {
            $this->report->refusals[$target] ??= 'a key was touched or deleted each time that it was copied';
        }
    }

    /**
     * @param array<int|string> $names each under itself
     * @return list<int|string> those whose copy was interrupted
     */
    private function repairOnce(string $source, string $target, array $names): array
    {
        $refusals = $this->pool->stats->of($target)['refusals'];
        $repair = (new Repair($this->pool, $this->view))->copy($source, $target, $names);
        $this->report->add($repair->copied, $repair->bytes);
        if ($repair->refused) {
            $server = $this->pool->stats->of($target)['refusals'] > $refusals ? $target : $source;
            $this->report->refusals[$server] = $this->pool->stats->causes[$server] ?? 'it cannot be copied';
        }
        if ($repair->hasDoubted) {
            $this->report->refusals[$source] = 'the server had an outage meanwhile';
        }
        return $repair->uncopied;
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
}
