<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Adds a key at several locations, one after another, and undoes that if any of them has it. So two callers that
 * share even one location cannot both succeed.
 *
 * @internal
 */
final class Claim
{
    /** @var array<string, Location> where it was added */
    public array $taken = [];
    /** @var array<string, ?string> by location */
    public array $versions = [];

    public function __construct(private readonly Pool $pool, private mixed $value, private readonly ?int $seconds)
    {
    }

    /**
     * @param array<string, Location> $locations
     * @param array<string, Location> $mustAnswer
     */
    public function take(array $locations, array $mustAnswer): Outcome
    {
        // One location takes the value as its client stores it. Several need the same bytes.
        $this->value = count($locations) > 1 ? $this->item() : $this->value;
        foreach ($locations as $id => $location) {
            $reply = $this->pool->ask(Verb::Add, $location, $this->value, $this->seconds);
            $status = $reply->status($location->name);
            if ($status === Status::Hit) {
                $this->taken[$id] = $location;
                $this->versions[$id] = $reply->hits[$location->name];
            } elseif ($status === Status::Miss || isset($mustAnswer[$id])) {
                $this->undo();
                return match ($status) {
                    Status::Miss => Outcome::Conflict,
                    Status::Refused => Outcome::Refused,
                    Status::Failed => Outcome::Unknown,
                };
            }
        }
        return $mustAnswer ? Outcome::Done : Outcome::Unknown;
    }

    public function undo(): void
    {
        foreach (array_reverse($this->taken) as $id => $location) {
            $this->pool->ask(Verb::Swap, $location, [$this->item()->inVersion($this->versions[$id]), null]);
        }
        $this->taken = $this->versions = [];
    }

    private function item(): Item
    {
        return $this->pool->connector->encode([$this->value])[0];
    }
}
