<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use Closure;

/**
 * Adds a key at several locations, one after another, and undoes that if any of them has it. So two callers that
 * share even one location cannot both succeed.
 *
 * @internal
 */
final class Claim
{
    /** In seconds. A rival that has met our claim gives up its own within these. */
    private const PAUSES = [0.002, 0.008, 0.03, 0.06];

    /** @var array<string, Location> where it was added */
    public array $taken = [];
    /** @var array<string, ?string> by location */
    public array $versions = [];
    /** Whether a location that did not have to answer has failed. */
    public bool $hasSkipped = false;
    /** Whether it has been added somewhere, and undone. */
    public bool $wasUndone = false;

    public function __construct(private readonly Pool $pool, private mixed $value, private readonly ?int $seconds)
    {
    }

    /**
     * @param array<string, Location> $locations
     * @param array<string, Location> $mustAnswer
     * @param Closure(array<string, Location>): bool $isEnough says whether those that took it do, if others refuse
     */
    public function take(array $locations, array $mustAnswer, Closure $isEnough): Outcome
    {
        $refusing = [];
        $this->hasSkipped = false;
        // One location takes the value as its client stores it. Several need the same bytes.
        $this->value = count($locations) > 1 ? $this->item() : $this->value;
        foreach ($locations as $id => $location) {
            $reply = $this->pool->ask(Verb::Add, $location, $this->value, $this->seconds);
            $status = $reply->status($location->name);
            if ($status === Status::Hit) {
                $this->taken[$id] = $location;
                $this->versions[$id] = $reply->hits[$location->name];
            } elseif ($status === Status::Refused) {
                $refusing[$id] = $location;
            } elseif ($status === Status::Miss || isset($mustAnswer[$id])) {
                $this->undo();
                return $status === Status::Miss ? Outcome::Conflict : Outcome::Unknown;
            } else {
                $this->hasSkipped = true;
            }
        }
        $outcome = $mustAnswer ? Outcome::Done : Outcome::Unknown;
        if ($refusing) {
            $outcome = $outcome->and($this->checkAbsence($refusing));
            $outcome = $outcome === Outcome::Done && !$isEnough($this->taken) ? Outcome::Refused : $outcome;
        }
        if ($outcome !== Outcome::Done) {
            $this->undo();
        }
        return $outcome;
    }

    public function undo(): void
    {
        $this->wasUndone = $this->wasUndone || $this->taken;
        $this->keepOnly([]);
    }

    /** @param array<string, Location> $locations */
    public function keepOnly(array $locations): void
    {
        foreach (array_reverse(array_diff_key($this->taken, $locations)) as $id => $location) {
            $this->pool->ask(Verb::Swap, $location, [$this->item()->inVersion($this->versions[$id]), null]);
            unset($this->taken[$id], $this->versions[$id]);
        }
    }

    /**
     * A full server refuses a key whether or not it has it. It is asked only after the others have been taken, so of
     * two callers that were refused by different servers, at least one sees the other.
     *
     * @param array<string, Location> $refusing
     */
    private function checkAbsence(array $refusing): Outcome
    {
        $pauses = $this->taken ? self::PAUSES : [];
        while (($replies = $this->pool->run(Verb::Measure, Location::group($refusing)))->hasHit()) {
            if (!$pauses) {
                return Outcome::Conflict;
            }
            $this->pool->clock->sleep(array_shift($pauses));
        }
        return Outcome::after($replies);
    }

    private function item(): Item
    {
        return $this->pool->connector->encode([$this->value])[0];
    }
}
