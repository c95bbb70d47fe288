<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\Memcached\Keys;
use CHash\Backend\Reply;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use CHash\Cache\ResizeConnector;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Failover\Drops;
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
    /** Before it deletes, it examines every key. Before it only copies, this many of each server. */
    private const KEYS_IN_A_SAMPLE = 2000;

    private readonly SyncReport $report;
    private readonly Scope $scope;
    private readonly Destinations $destinations;
    private Doubts $doubts;
    private readonly Pool $pool;
    private readonly Rings $rings;
    private readonly SyncOutages $outages;
    private readonly Transfers $transfers;
    private readonly Drops $drops;
    private float $nextBatchAt = -INF;

    /**
     * @param bool $moves moves Redis keys of any type, in place of copying cached values
     * @param int $rate the most keys to handle in a second; 0 for no limit
     * @param bool $areCopiesStated false if the number of copies is only the default
     */
    public function __construct(
        Settings $settings,
        private readonly bool $isDryRun = false,
        private readonly bool $prunes = false,
        private readonly bool $moves = false,
        private readonly int $rate = 0,
        ?Scope $scope = null,
        private readonly bool $areCopiesStated = true,
    ) {
        $this->pool = $settings->newPool();
        $this->rings = $settings->rings;
        $this->report = new SyncReport($isDryRun, $moves);
        $this->scope = $scope ?? new Scope($settings->connector);
        $this->destinations = new Destinations($this->rings, $this->scope);
        $this->outages = new SyncOutages($settings, $this->pool, $this->report);
        $this->drops = $settings->newDrops($this->pool);
        $this->transfers = new Transfers($this->pool, $this->destinations, $this->outages->view, $this->report);
    }

    /** @param ?Closure(int, int): mixed $progress takes how many keys have been listed, and about how many there are */
    public function run(?Closure $progress = null): SyncReport
    {
        $total = $this->survey();
        $this->lookForDoubts();
        if (!$this->isDryRun && !$this->moves && $this->report->doubt === null) {
            $this->outages->finishReturns();
        }
        $this->noteProblems();
        if ($this->report->doubt !== null) {
            return $this->report;
        }
        $refused = $this->drops->read($this->rings->servers());
        $this->listAll(function (string $server, array $page) use ($progress, $total): void {
            $this->handle($server, $page);
            $progress && $progress($this->report->listed, $total);
        });
        $this->noteProblems();
        // The keys that were left alone may be the sessions that lack a copy.
        $hasLeftSome = $this->report->otherPrefixes || $this->report->possibleSessions;
        if ($this->report->isComplete() && !$hasLeftSome && !$this->isDryRun && $this->rings->copies > 1) {
            $this->drops->forget($refused);
        }
        return $this->report;
    }

    /** @param Closure(string, array<?int>): void $take takes a server, and a page of its keys' sizes */
    private function listAll(Closure $take, bool $isSample = false): void
    {
        // A value in the present ring is never older than one in the former, so those servers give theirs first.
        foreach (array_unique([...$this->rings->ring->getServers(), ...$this->rings->servers()]) as $server) {
            $list = function (Backend $backend) use ($server, $take, $isSample): void {
                $sample = $isSample ? array_fill_keys($backend->sample(self::KEYS_IN_A_SAMPLE), null) : null;
                foreach ($sample === null ? $backend->keys() : [$sample] as $page) {
                    $take($server, $this->scope->withoutHidden($page));
                }
            };
            if (!isset($this->report->unusable()[$server])) {
                $this->pool->inspect($server, $list);
            }
        }
    }

    /** Returns how many keys the servers have. */
    private function survey(): int
    {
        $total = 0;
        $count = static function (Backend $backend) use (&$total): void {
            $usage = $backend->usage();
            $total += $usage->fault === null ? $usage->keys : throw new ServerFailure($usage->fault);
        };
        foreach ($this->rings->servers() as $server) {
            if ($this->rings->isGivenUp($server)) {
                $this->report->givenUp[] = $server;
            } elseif ($this->rings->isMarkedDown($server)) {
                $this->report->problems[$server] = 'it is marked down';
            } elseif (!$this->pool->inspect($server, $count)) {
                $this->report->problems[$server] = $this->pool->stats->causes[$server];
            }
        }
        return $total;
    }

    private function noteProblems(): void
    {
        $servers = array_values(array_diff($this->rings->servers(), $this->report->givenUp));
        foreach ($servers as $server) {
            if ($this->pool->stats->of($server)['failures'] > 0) {
                $this->report->problems[$server] ??= $this->pool->stats->causes[$server] ?? 'it has failed';
            }
        }
        $this->moves || $this->outages->noteOpen($servers);
    }

    private function lookForDoubts(): void
    {
        // A sample may have little but the hidden keys.
        $isSample = !$this->prunes && !$this->scope->hidesAny();
        $this->doubts = $this->newDoubts($isSample);
        if ($isSample && $this->doubts->suspectsSessions()) {
            $this->doubts = $this->newDoubts(isSample: false);
        }
        if ($this->doubts->suspectsSessions()) {
            $this->examine($this->doubts->observeAgain(...), isSample: false);
        }
        $this->report->doubt = $this->doubts->conclude($this->prunes);
    }

    private function newDoubts(bool $isSample): Doubts
    {
        $doubts = new Doubts($this->rings, $this->scope, $this->destinations, $this->prunes && !$this->areCopiesStated);
        $this->examine($doubts->observe(...), $isSample);
        return $doubts;
    }

    /** @param Closure(string, list<int|string>): void $observe takes a server, and some of the application's keys */
    private function examine(Closure $observe, bool $isSample): void
    {
        $this->listAll(function (string $server, array $sizes) use ($observe): void {
            $this->moves || $this->outages->noteThoseOfOtherPrefixes($server, array_keys($sizes));
            $observe($server, $this->applicationsAmong($server, array_keys($sizes)));
        }, $isSample);
    }

    /** @param array<?int> $sizes by key */
    private function handle(string $server, array $sizes): void
    {
        $listed = array_keys($sizes);
        $this->moves || $this->outages->noteThoseOfOtherPrefixes($server, $listed);
        if (isset($this->report->problems[$server])) {
            return;
        }
        $names = $this->applicationsAmong($server, $listed);
        [$wanted, $astray] = $this->destinations->of($server, $names);
        $misplaced = $this->doubts->withoutPossibleSessions($server, $astray);
        $skipped = count(KeySpace::oursAmong($listed));
        $this->report->listed += count($listed);
        $this->report->skipped += $skipped;
        $this->report->digests += count(Keys::digestsAmong($listed));
        $this->report->otherPrefixes += count($listed) - $skipped - count($names);
        $this->report->possibleSessions += count($astray) - count($misplaced);
        $this->report->misplaced += count($misplaced);
        foreach (array_diff_key($wanted, $this->report->problems) as $target => $own) {
            foreach (array_chunk($own, $this->batchSize()) as $batch) {
                $this->pace(count($batch));
                $this->moves
                    ? $this->transfers->move($server, (string) $target, $batch)
                    : $this->transfers->copy($server, (string) $target, array_flip($batch), $sizes);
            }
        }
        if ($this->prunes && !$this->isDryRun) {
            $this->prune($server, [...$misplaced, ...$this->outages->spentStandIns($listed)]);
        }
    }

    /**
     * @param list<int|string> $names
     * @return list<int|string>
     */
    private function applicationsAmong(string $server, array $names): array
    {
        $names = array_diff_key($names, KeySpace::oursAmong($names));
        $connector = $this->pool->connector;
        $foreign = $connector instanceof ResizeConnector ? $connector->otherFleetsPrefixOn($server) : null;
        if ($foreign !== null) {
            $names = array_filter($names, static fn (int|string $name): bool => !str_starts_with("$name", $foreign));
        }
        return $this->scope->ownAmong($names);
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
