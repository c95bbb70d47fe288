<?php

/** For the tests of Symfony's pool, locks and sessions. */

require_once __DIR__ . '/failover.inc';

use Psr\Cache\CacheItemPoolInterface;

/** Saves each on its own, and returns the keys of those that were confirmed. */
function saveEach(CacheItemPoolInterface $pool, array $keys, $value)
{
    return array_values(array_filter($keys, fn ($key) => @$pool->save($pool->getItem($key)->set($value))));
}

function deleteEach(CacheItemPoolInterface $pool, array $keys)
{
    return array_values(array_filter($keys, fn ($key) => @$pool->deleteItem($key)));
}

/** The hits, in the order of the keys. */
function hitsOf(CacheItemPoolInterface $pool, array $keys)
{
    $items = array_replace(array_flip($keys), iterator_to_array($pool->getItems($keys)));
    return array_map(fn ($item) => $item->get(), array_filter($items, fn ($item) => $item->isHit()));
}

/** The class of what the call throws, without its namespace, or else its result. */
function resultOf(Closure $call)
{
    try {
        return $call();
    } catch (Exception $thrown) {
        return (new ReflectionClass($thrown))->getShortName();
    }
}

/** Makes a Redis refuse every write that takes memory, or take them again. */
function setFull(LiveFleet $fleet, $server, bool $isFull)
{
    same(true, $fleet->plain($server)->config('SET', 'maxmemory', $isFull ? '1' : '0'));
}
