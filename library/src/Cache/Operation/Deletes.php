<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * Deletes keys in the order that their plans give.
 *
 * @internal
 */
final class Deletes
{
    /**
     * The first location of each order, then the second of each, and so on.
     *
     * @param array<list<Location>> $orders
     * @return list<Replies>
     */
    public static function inRounds(Pool $pool, array $orders): array
    {
        $hasRepairs = $pool->protocol->hasEveryVerb();
        $rounds = [];
        foreach ($orders as $order) {
            foreach ($hasRepairs ? $order : array_values(array_column($order, null, 'id')) as $round => $location) {
                $rounds[$round][$location->server][$location->name] = null;
            }
        }
        return array_values(array_map(static fn (array $groups) => $pool->run(Verb::Delete, $groups), $rounds));
    }

    /**
     * Ends an atomic write, by deleting the key wherever the write has not been.
     *
     * @param array<string, Location> $written
     */
    public static function elsewhere(Pool $pool, Plan $plan, array $written): Outcome
    {
        $rounds = self::inRounds($pool, [$plan->deleteOrder(except: $written)]);
        return $plan->needsEveryAnswer ? Outcome::after(...$rounds) : Outcome::Done;
    }
}
