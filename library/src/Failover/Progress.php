<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Replies;

/**
 * How far a return or a refill has come. The witnesses keep it, so that any host can go on with it. What it says
 * stays true, so an old or a lost one costs only work that is done twice.
 *
 * @internal
 */
final class Progress
{
    /** How long a server waits for one that has what it needs. Hosts' dates need agree only well within this. */
    private const WAIT_SECONDS = 300;

    /** @var array<true> by name, the pages and prefixes that are done */
    private array $done = [];
    /** The one that is under way, and where in it: a witness and an offset, or a cursor. */
    private string $task = '';
    private string $position = '';
    private int $steps = 0;
    private int $waitingSince = 0;

    public int $deleted = 0;
    /** @var array<true> by id, the outages whose journal has been given up */
    public array $lost = [];
    /** @var array<int> by an outage's id, the number of its journal's last page at the seal */
    public array $lastPages = [];
    /** @var list<string> the servers for which a refill has left something undone */
    public array $awaited = [];

    public function __construct(
        private readonly Context $context,
        private readonly string $server,
        private readonly string $name,
    ) {
    }

    public function load(): self
    {
        foreach ($this->onWitnesses(Verb::GetBytes, null)->byServer as $reply) {
            $saved = @unserialize((string) ($reply->hits[$this->name] ?? ''), ['allowed_classes' => false]);
            if (is_array($saved) && count($saved) === 9 && $saved[0] > $this->steps) {
                [$this->steps, $this->done, $this->task, $this->position, $this->waitingSince, $this->deleted,
                    $this->lost, $this->lastPages, $this->awaited] = $saved;
            }
        }
        return $this;
    }

    public function save(): void
    {
        $text = serialize([++$this->steps, $this->done, $this->task, $this->position, $this->waitingSince,
            $this->deleted, $this->lost, $this->lastPages, $this->awaited]);
        $this->onWitnesses(Verb::Set, new Item($text));
    }

    public function isDone(string $task): bool
    {
        return isset($this->done[$task]);
    }

    public function positionIn(string $task): ?string
    {
        return $task === $this->task ? $this->position : null;
    }

    /** @param ?string $position null at the task's end */
    public function advance(string $task, ?string $position): void
    {
        $this->task = $position === null ? '' : $task;
        $this->position = $position ?? '';
        if ($position === null) {
            $this->done[$task] = true;
        }
    }

    public function startAgain(): void
    {
        $this->done = $this->awaited = [];
    }

    public function isWaiting(): bool
    {
        return $this->waitingSince !== 0;
    }

    public function startWaiting(): void
    {
        $this->waitingSince = $this->waitingSince ?: $this->context->pool->clock->date();
    }

    public function stopWaiting(): void
    {
        $this->waitingSince = 0;
    }

    public function hasWaitedTooLong(): bool
    {
        $seconds = ($this->context->pool->clock->date() - $this->waitingSince) / 1e6;
        return $this->isWaiting() && $seconds > self::WAIT_SECONDS;
    }

    private function onWitnesses(Verb $verb, ?Item $item): Replies
    {
        $witnesses = $this->context->witnesses->reachable(avoided: [$this->server]);
        return $this->context->pool->run($verb, array_fill_keys($witnesses, [$this->name => $item]), Journal::SECONDS);
    }
}
