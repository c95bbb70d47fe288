<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Lets copies that have missed a touch last as long as those that got it.
 *
 * @internal
 */
final class Lifetimes
{
    /**
     * A target that is absent, or has another value, is left alone. Returns false if any refuses.
     *
     * @param list<array{Location, Location}> $pairs each a source and its target
     */
    public static function align(Pool $pool, array $pairs): bool
    {
        $items = $pool->run(Verb::Export, Location::group(array_merge(...$pairs)));
        $swaps = [];
        foreach ($pairs as [$source, $target]) {
            $original = $items->hit($source);
            $copy = $items->hit($target);
            if ($original && $copy && $copy->hasContentOf($original) && self::endsSooner($copy, $original)) {
                $swaps[$target->server][$target->name] = [$copy, $copy->lasting($original->seconds)];
            }
        }
        return !$pool->run(Verb::Swap, $swaps)->hasRefusal();
    }

    private static function endsSooner(Item $copy, Item $original): bool
    {
        return $copy->seconds !== Item::UNKNOWN && ($copy->seconds ?? INF) < ($original->seconds ?? INF);
    }
}
