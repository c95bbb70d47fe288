<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Failover\View;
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

    /**
     * @param ?View $outages says under failover which sources may be stale
     * @param bool $mayBeLocks whether the keys may be locks, whose lifetimes must be neither guessed nor cut short
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly ?View $outages,
        private readonly bool $mayBeLocks = false,
    ) {
    }

    /** @param array<array{Location, array<Location>}> $pairs each a source and its targets */
    public function between(array $pairs): RepairReport
    {
        $report = new RepairReport();
        $transfers = [];
        foreach ($pairs as [$source, $targets]) {
            foreach ($targets as $target) {
                if ($source->isStandIn || $target->isStandIn) {
                    $report->refused++;
                } else {
                    $transfers[$source->server][$target->server][$source->name] = $target->name;
                }
            }
        }
        return $transfers && $this->pool->protocol->hasEveryVerb() ? $this->run($transfers, $report) : $report;
    }

    /** @param array<array<array<int|string>>> $transfers by source and target server, the target's name for each name */
    private function run(array $transfers, RepairReport $report): RepairReport
    {
        // A reservation carries the value too, for clients that take it for one.
        $offers = [];
        $sources = $this->export($transfers, $report);
        foreach ($transfers as $source => $targets) {
            foreach ($targets as $target => $names) {
                foreach (array_intersect_key($sources[$source], $names) as $name => $item) {
                    $offers[$target][$names[$name]] = $item;
                }
            }
        }

        return $this->reserve($transfers, $offers, $report);
    }

    /**
     * For keys that the source had a moment ago. Where a reservation carries no value, this saves reading them twice.
     *
     * @param array<int|string> $names each under itself
     */
    public function copy(string $source, string $target, array $names): RepairReport
    {
        $transfers = [$source => [$target => $names]];

        return $this->pool->protocol->reservesWithValue()
            ? $this->run($transfers, new RepairReport())
            : $this->reserve($transfers, [$target => array_fill_keys($names, new Item(''))], new RepairReport());
    }

    /**
     * @param array<array<array<int|string>>> $transfers
     * @param array<array<Item>> $offers by target and name
     */
    private function reserve(array $transfers, array $offers, RepairReport $report): RepairReport
    {
        $reservations = [];
        foreach ($this->pool->run(Verb::Reserve, $offers, self::RESERVED_SECONDS)->byServer as $target => $reply) {
            $reservations[$target] = $reply->hits;
            $report->isTargetRefusing = $report->isTargetRefusing || $reply->refusals;
            $report->refused += count($reply->refusals);
        }
        $transfers = self::reservedPart($transfers, $reservations);
        if ($transfers) {
            $this->confirm($transfers, $reservations, $report);
        }
        return $report;
    }

    /**
     * @param array<array<array<int|string>>> $transfers
     * @param array<array<Item>> $reservations by target and name
     */
    private function confirm(array $transfers, array $reservations, RepairReport $report): void
    {
        // A write that missed the source was noted before the reservations, or else it will end them.
        $doubtful = $this->outages?->lookForOutagesOf(array_map(strval(...), array_keys($transfers))) ?? [];
        $report->hasDoubted = (bool) $doubtful;
        $sources = $this->export(array_diff_key($transfers, array_flip($doubtful)), $report);
        $swaps = [];
        foreach ($transfers as $source => $targets) {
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
            $report->isTargetRefusing = $report->isTargetRefusing || $reply->refusals;
            $missed = array_diff_key($swaps[$target], $reply->hits, $reply->refusals);
            $report->wasInterrupted = $report->wasInterrupted || $missed;
            $hasValue = static fn (array $swap): bool => $swap[1] !== null;
            array_push($report->uncopied, ...array_keys(array_filter($missed, $hasValue)));
            $report->copied += count($copies);
            $report->bytes += array_sum(array_map(strlen(...), array_column($copies, 'bytes')));
            $report->refused += count($reply->refusals);
            $this->pool->stats->add((string) $target, 'repairs', count($copies));
        }
    }

    /**
     * @param array<array<array<int|string>>> $transfers
     * @return array<array<Item>> by source and name
     */
    private function export(array $transfers, RepairReport $report): array
    {
        $items = [];
        $groups = array_map(
            static fn (array $targets): array => array_replace([], ...array_values($targets)),
            $transfers,
        );
        foreach ($this->pool->run(Verb::Export, $groups)->byServer as $source => $reply) {
            $items[$source] = $reply->hits;
            $report->refused += count($reply->refusals);
            foreach ($reply->hits as $name => $item) {
                $isUnknown = $item->seconds === Item::UNKNOWN;
                if ($isUnknown && ($item->isNumber() || $this->mayBeLocks)) {
                    // A counter must not lose time, and one that never ends could lock a user out for good.
                    unset($items[$source][$name]);
                    $report->refused++;
                } elseif ($isUnknown) {
                    $items[$source][$name] = $item->lasting(self::GUESSED_SECONDS);
                } elseif ($this->mayBeLocks) {
                    $items[$source][$name] = $this->withMargin($item);
                }
            }
        }
        return $items;
    }

    private function withMargin(Item $item): Item
    {
        return $item->lasting($this->pool->protocol->lifetimeOfAtLeast($item->seconds));
    }

    /**
     * @param array<array<array<int|string>>> $transfers
     * @param array<array<Item>> $reservations
     * @return array<array<array<int|string>>> the transfers that have a reservation
     */
    private static function reservedPart(array $transfers, array $reservations): array
    {
        $rest = [];
        foreach ($transfers as $source => $targets) {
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
