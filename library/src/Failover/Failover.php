<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Pool;
use Closure;

/**
 * The steps that a call takes under failover. The manual's page on the architecture has the whole protocol.
 *
 * @internal
 */
final class Failover
{
    /** How old the host's look may be when a call starts. So no read is stale for longer than this. */
    private const READ_AGE = 0.5;
    private const UPKEEP_SECONDS = 0.5;

    public readonly View $view;
    private readonly Witnesses $witnesses;
    private readonly string $name;
    private ?Context $context = null;
    private ?Opening $opening = null;

    /**
     * @param float $timeout the cache's, in seconds
     * @param bool $quorum whether the host acts only while it reaches most of the witnesses
     * @param Closure(): Copier $newCopier
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly Roster $roster,
        private readonly float $timeout,
        bool $quorum,
        private readonly Closure $newCopier,
    ) {
        $this->name = ($quorum ? 'quorum ' : 'any ') . implode(' ', $roster->witnesses());
        $this->witnesses = new Witnesses($pool, $roster, $quorum);
        $this->view = new View($pool, $this->witnesses, "outages $this->name");
    }

    /**
     * Looks if the host's last look is too old, and does the upkeep if it is this call's turn.
     *
     * @param bool $isAtomic whether the call would rather look first than have to start again
     */
    public function beginCall(bool $isWrite = false, bool $isAtomic = false): Snapshot
    {
        $now = $this->pool->clock->now();
        $oldest = $now - ($isAtomic ? Context::WRITE_AGE : self::READ_AGE);
        if ($this->view->lookedAt < $oldest) {
            $this->view->lookUnlessSince($oldest);
        }
        if ($this->view->needsUpkeep && $this->view->snapshot->isKnown && $this->claimUpkeep($now)) {
            $this->upkeep()->run($now, $isWrite);
        }
        return $this->view->snapshot;
    }

    /**
     * Comes before an operation acts. It opens an outage for each of its servers that this host cannot use.
     *
     * @param array<string> $servers
     */
    public function prepare(Snapshot $planned, array $servers, bool $isWrite): Verdict
    {
        $troubled = [];
        foreach ($servers as $server) {
            $isWell = $planned->isServing($server) && $this->pool->health->isWell($server);
            if (!$isWell || $this->roster->isMarkedDown($server)) {
                $troubled[] = $server;
            }
        }
        if (!$troubled) {
            return Verdict::Stands;
        }
        $this->opening ??= new Opening($this->context());
        return $this->opening->prepare($planned, $troubled, $isWrite);
    }

    /** For a write that servers have missed. */
    public function beginNoting(Snapshot $planned): Noting
    {
        return new Noting($this->context(), $planned);
    }

    /**
     * Comes after a write, and checks that its plans held to the end.
     *
     * @param array<string> $servers
     */
    public function confirm(Snapshot $planned, array $servers, ?Noting $noting): Verdict
    {
        if (!$noting) {
            $this->view->lookUnlessSince($this->pool->clock->now() - Context::WRITE_AGE);
        } elseif (!$noting->finish()) {
            return Verdict::Unknown;
        }
        return match (true) {
            !$this->view->snapshot->isKnown => Verdict::Unknown,
            $this->view->snapshot->agreesWith($planned, $servers) => Verdict::Stands,
            default => Verdict::Changed,
        };
    }

    /** Gives the list back to a witness that may just have been cleared whole. */
    public function restoreListOn(string $server): void
    {
        if (!$this->pool->protocol->clearsByPrefix() && in_array($server, $this->roster->witnesses(), true)) {
            $this->view->look();
        }
    }

    /** For an operator's tool, which no request waits for. */
    public function finishReturns(): void
    {
        $this->upkeep()->finish();
    }

    /** A call whose look was slow leaves it to the next, if that comes soon. */
    private function claimUpkeep(float $started): bool
    {
        $wasSlow = $this->pool->clock->now() - $started > $this->timeout / 4;
        $interval = $wasSlow ? 2 * self::UPKEEP_SECONDS : self::UPKEEP_SECONDS;
        return $this->pool->memory->claim("upkeep $this->name", $started, $interval);
    }

    private function upkeep(): Upkeep
    {
        return new Upkeep($this->context(), ($this->newCopier)(), "returns $this->name");
    }

    private function context(): Context
    {
        return $this->context
            ??= new Context($this->pool, $this->roster, $this->witnesses, $this->view, $this->timeout);
    }
}
