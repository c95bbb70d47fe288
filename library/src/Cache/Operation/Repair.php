<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Failover\Outages;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Copies values, with their lifetimes, to servers that lack them.
 *
 * It reserves the key on the target, reads the source, and replaces the reservation unless something has touched it.
 * A write or a delete reaches the target after the source, so it is either seen on the source or ends the reservation.
 * Nobody reads a reservation, so no old value shows even for a moment, or stays if the host dies halfway.
 *
 * @internal
 */
final class Repair
{
    /** The lifetime of a copy from a server that cannot tell how long the value had left. */
    public const GUESSED_SECONDS = 300;
    private const RESERVED_SECONDS = 10;

    public int $copied = 0;
    public int $bytes = 0;
    /** How many cannot be copied, however often it is tried. */
    public int $refused = 0;
    /** Whether a source was not read because it has an open outage. */
    public bool $hasDoubted = false;

    public function __construct(private readonly Pool $pool, private readonly ?Outages $outages)
    {
    }

    /** @param array<array{Location, array<Location>}> $pairs each a source and its targets */
    public function between(array $pairs): self
    {
        $plan = [];
        foreach ($pairs as [$source, $targets]) {
            foreach ($targets as $target) {
                if ($source->isStandIn || $target->isStandIn) {
                    $this->refused++;
                } else {
                    $plan[$source->server][$target->server][$source->name] = $target->name;
                }
            }
        }
        return $this->run($plan);
    }

    /** @param array<array<array<int|string>>> $plan by source and target server, the target's name for each name */
    private function run(array $plan): self
    {
        // A reservation carries the value too, for clients that take it for one.
        $offers = [];
        $sources = $this->export($plan);
        foreach ($plan as $source => $targets) {
            foreach ($targets as $target => $names) {
                foreach (array_intersect_key($sources[$source], $names) as $name => $item) {
                    $offers[$target][$names[$name]] = $item;
                }
            }
        }

        return $this->reserve($plan, $offers);
    }

    /**
     * For keys that the source had a moment ago. Where a reservation carries no value, this saves reading them twice.
     *
     * @param array<int|string> $names each under itself
     */
    public function copy(string $source, string $target, array $names): self
    {
        $plan = [$source => [$target => $names]];

        return $this->pool->protocol->reservesWithValue()
            ? $this->run($plan)
            : $this->reserve($plan, [$target => array_fill_keys($names, new Item(''))]);
    }

    /**
     * @param array<array<array<int|string>>> $plan
     * @param array<array<Item>> $offers by target and name
     */
    private function reserve(array $plan, array $offers): self
    {
        $reservations = [];
        foreach ($this->pool->run(Verb::Reserve, $offers, self::RESERVED_SECONDS)->byServer as $target => $reply) {
            $reservations[$target] = $reply->hits;
            $this->refused += count($reply->refusals);
        }
        $plan = self::reservedPart($plan, $reservations);
        if ($plan) {
            $this->confirm($plan, $reservations);
        }
        return $this;
    }

    /**
     * @param array<array<array<int|string>>> $plan
     * @param array<array<Item>> $reservations by target and name
     */
    private function confirm(array $plan, array $reservations): void
    {
        // A write that missed the source was noted before the reservations, or else it will end them.
        $doubtful = $this->outages?->listedAmong(array_map(strval(...), array_keys($plan))) ?? [];
        $this->hasDoubted = (bool) $doubtful;
        $sources = $this->export(array_diff_key($plan, array_flip($doubtful)));
        $swaps = [];
        foreach ($plan as $source => $targets) {
            foreach ($targets as $target => $names) {
                foreach ($names as $name => $targetName) {
                    $swaps[$target][$targetName] = [
                        $reservations[$target][$targetName],
                        $sources[$source][$name] ?? null,
                    ];
                }
            }
        }
        foreach ($this->pool->run(Verb::Swap, $swaps)->byServer as $target => $reply) {
            $copies = array_filter(array_column(array_intersect_key($swaps[$target], $reply->hits), 1));
            $this->copied += count($copies);
            $this->bytes += array_sum(array_map(strlen(...), array_column($copies, 'bytes')));
            $this->refused += count($reply->refusals);
            $this->pool->stats->add((string) $target, 'repairs', count($copies));
        }
    }

    /**
     * @param array<array<array<int|string>>> $plan
     * @return array<array<Item>> by source and name
     */
    private function export(array $plan): array
    {
        $items = [];
        $groups = array_map(static fn (array $targets): array => array_replace([], ...array_values($targets)), $plan);
        foreach ($this->pool->run(Verb::Export, $groups)->byServer as $source => $reply) {
            $items[$source] = $reply->hits;
            $this->refused += count($reply->refusals);
            foreach ($reply->hits as $name => $item) {
                if ($item->seconds !== Item::UNKNOWN) {
                    break;
                }
                // A counter must not lose time, and one that never ends could lock a user out for good.
                if ($item->isNumber()) {
                    unset($items[$source][$name]);
                    $this->refused++;
                } else {
                    $items[$source][$name] = $item->lasting(self::GUESSED_SECONDS);
                }
            }
        }
        return $items;
    }

    /**
     * @param array<array<array<int|string>>> $plan
     * @param array<array<Item>> $reservations
     * @return array<array<array<int|string>>> the part of the plan that has a reservation
     */
    private static function reservedPart(array $plan, array $reservations): array
    {
        $rest = [];
        foreach ($plan as $source => $targets) {
            foreach ($targets as $target => $names) {
                foreach ($names as $name => $targetName) {
                    if (isset($reservations[$target][$targetName])) {
                        $rest[$source][$target][$name] = $targetName;
                    }
                }
            }
        }
        return $rest;
    }
}
