<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Deletes a key that has several locations, and is done only for the caller that found it. Two callers could each
 * find a different copy, so they take turns.
 *
 * @internal
 */
final class Remove implements Operation
{
    private const TURN_SECONDS = 3;
    private const TURN_WAIT_SECONDS = 1;

    private bool $isFound = false;

    public function __construct(private readonly Pool $pool)
    {
    }

    public function access(): Access
    {
        return Access::Atomic;
    }

    public function act(array $plans): Effect
    {
        $plan = current($plans);
        $turn = new Claim($this->pool, new Item(bin2hex(random_bytes(8))), self::TURN_SECONDS);
        $waited = $this->awaitTurn($turn, $plan->firsts());
        if ($waited === Outcome::Refused) {
            $waited = $this->awaitTurn($turn, $plan->lockOrder());
        }
        $hasFailed = $waited === Outcome::Unknown;
        if ($waited === Outcome::Done) {
            $replies = $this->pool->run(Verb::Measure, Location::group($plan->readOrder()));
            $this->isFound = $this->isFound || $replies->hasHit();
            $hasFailed = $replies->hasFailure();
        }
        $deleted = $hasFailed && $plan->needsEveryAnswer
            ? new Effect(Outcome::Unknown)
            : (new Delete($this->pool))->act($plans);
        $turn->undo();
        return $deleted->outcome === Outcome::Done && !$this->isFound
            ? new Effect($waited === Outcome::Refused ? $waited : Outcome::Conflict, hasChangedKeys: true)
            : $deleted;
    }

    /** @param array<string, Location> $firsts the key's locations beside which the turn is taken */
    private function awaitTurn(Claim $turn, array $firsts): Outcome
    {
        $locations = [];
        foreach ($firsts as $first) {
            $location = new Location($first->server, Location::OURS . "turn:$first->name");
            $locations[$location->id] = $location;
        }
        $clock = $this->pool->clock;
        $deadline = $clock->now() + self::TURN_WAIT_SECONDS;
        $take = static fn (): Outcome => $turn->take($locations, $locations, boolval(...));
        while (($outcome = $take()) === Outcome::Conflict && $clock->now() < $deadline) {
            $clock->sleep(0.002);
        }
        return $outcome;
    }
}
