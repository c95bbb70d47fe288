<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * Lists the outages that an operation's plans need, before it acts on them.
 *
 * @internal
 */
final class Opening
{
    private const SECOND_CHANCE_SECONDS = 10;

    /** @var array<float> when each server last answered a probe just after failing */
    private array $answeredAt = [];

    public function __construct(private readonly Context $context)
    {
    }

    /** @param array<string> $servers those that are out, or that this host cannot use */
    public function prepare(Snapshot $planned, array $servers, bool $isWrite): Verdict
    {
        $view = $this->context->view;
        $failed = [];
        foreach ($servers as $server) {
            if (self::isUsed($planned, $server, $isWrite)) {
                $needsOutage = !$this->context->canUse($server) && !$this->giveSecondChance($server);
            } else {
                $this->context->pool->stats->add($server, 'skips');
                $needsOutage = $planned->idOf($server) === Snapshot::UNLISTED;
            }
            if ($needsOutage) {
                $failed[] = $server;
            }
        }
        if ($failed && !$this->open($failed)) {
            return Verdict::Unknown;
        }
        if ($isWrite && !$this->settle($servers)) {
            return Verdict::Unknown;
        }
        return $view->snapshot->agreesWith($planned, $servers) ? Verdict::Stands : Verdict::Changed;
    }

    /** A writer deletes its key on a sealed server, so it needs a new outage if it cannot reach that server. */
    private static function isUsed(Snapshot $planned, string $server, bool $isWrite): bool
    {
        return $planned->isServing($server) || ($isWrite && $planned->phaseOf($server) === Phase::Sealed);
    }

    /**
     * One lost packet opens no outage, and neither does a host that has not yet noticed the end of the last. Returns
     * whether the server has answered a probe.
     */
    private function giveSecondChance(string $server): bool
    {
        $pool = $this->context->pool;
        $now = $pool->clock->now();
        $hasHadItsChance = $now - ($this->answeredAt[$server] ?? -INF) < self::SECOND_CHANCE_SECONDS;
        if ($hasHadItsChance || !$this->context->roster->mayUse($server) || !$pool->probe($server)) {
            return false;
        }
        $this->answeredAt[$server] = $now;
        return true;
    }

    /** @param list<string> $servers */
    private function open(array $servers): bool
    {
        $view = $this->context->view;
        $before = $view->list();
        $this->context->hold($servers);
        $journal = new Journal($this->context);
        $outages = $journal->begin(array_map(fn (string $server) => $this->next($before, $server), $servers));
        if (!$view->look()) {
            array_map($journal->delete(...), $outages);
            return false;
        }
        $isFirst = static fn (Outage $outage): bool
            => $view->list()->latest($outage->server)?->id === $before->latest($outage->server)?->id;
        $ours = array_filter($outages, $isFirst);
        // Another host was quicker with the rest.
        array_map($journal->delete(...), array_diff_key($outages, $ours));
        if ($ours && !$view->look($ours)) {
            return false;
        }
        foreach (array_filter(array_column($ours, 'server'), $this->context->roster->isMarkedDown(...)) as $server) {
            $this->context->pool->log()->out($server, 'it is marked down');
        }
        return true;
    }

    private function next(OutageList $list, string $server): Outage
    {
        // The date's last digits keep apart two hosts whose clocks are both behind the last outage.
        $date = $this->context->pool->clock->date();
        $id = max($date, ($list->latest($server)->id ?? 0) + 1 + $date % 1000);
        return new Outage($server, $id, Phase::Opened, JournalIndex::empty());
    }

    /** @param array<string> $servers */
    private function settle(array $servers): bool
    {
        $view = $this->context->view;
        $opened = array_filter($servers, static fn ($server) => $view->snapshot->phaseOf($server) === Phase::Opened);
        $outages = array_filter(array_map($view->list()->latest(...), $opened));
        return !$outages || $this->context->advance($outages, Phase::Settled);
    }
}
