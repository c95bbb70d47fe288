<?php

/**
 * Steady traffic through faults in which no server loses data. So besides the promises of scenarios.inc, no server is
 * cleared, no key that was left alone is lost, no session or counter goes back, and every outage ends.
 */

require_once __DIR__ . '/scenarios.inc';
require_once __DIR__ . '/Worker.inc';

use CHash\Backend\Protocol;
use CHash\Cache\Routing\Rings;
use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Failover\OutageList;
use CHash\Layout;
use CHash\Pool\ProcessMemory;
use CHash\Session\Handler;

/** One host with APCu remembers the list, so any of the servers may pause at once. */
function pausesUnderOneHost($seed)
{
    return survive(pick([3, 3, 4]), $seed % 4 ? 2 : 1, ['a'], false, function (World $world, $names) {
        $world->pause(pick($names), World::between(0.1, pick([1, 1, 2.5])));
        return 'pauses of ' . min(3, count($world->pausedServers()));
    });
}

/** Hosts need a witness in common, so one of them is left alone. The others pause, slow down or fill up. */
function troubleBesideAWitness($seed)
{
    return survive(pick([3, 5, 12]), $seed % 4 ? 2 : 1, ['a', 'b', 'c'], false, function (World $world, $names, $rings) {
        return disturb($world, pick(array_values(array_diff($names, [$rings->witnesses()[0]]))));
    });
}

/** With a quorum nothing is left alone, and the network is cut in two. */
function partitionsUnderAQuorum($seed)
{
    return survive(pick([3, 5, 12]), $seed % 4 ? 2 : 1, ['a', 'b', 'c'], true, function (World $world, $names) {
        if (World::chance(0.75)) {
            return disturb($world, pick($names));
        }
        $isMending = $world->cuts && World::chance(0.7);
        $world->cuts = [];
        $sides = array_map(fn () => mt_rand(0, 1), array_flip($names));
        foreach ($isMending ? [] : ['a' => 0, 'b' => 1, 'c' => mt_rand(0, 2)] as $host => $unreachableSide) {
            $world->cuts[$host] = array_fill_keys(array_keys($sides, $unreachableSide), pick(['hangs', 'refuses']));
        }
        return $isMending ? 'mends' : 'partitions';
    });
}

function disturb(World $world, $server)
{
    $fault = pick(['pause', 'pause', 'pause', 'slow', 'full']);
    if ($fault === 'pause') {
        $world->pause($server, World::between(0.1, pick([1, 2.5])));
        return 'pauses of ' . min(3, count($world->pausedServers()));
    }
    $world->spawn(function () use ($world, $server, $fault) {
        $fault === 'slow' ? $world->delays[$server] = pick([0.06, 0.2]) : $world->servers[$server]->isFull = true;
        Fiber::suspend(World::between(0.5, 3));
        unset($world->delays[$server]);
        $world->servers[$server]->isFull = false;
    });
    return $fault;
}

/** @param Closure $disturb causes one fault, and names it */
function survive($size, $copies, array $hosts, $quorum, Closure $disturb)
{
    $world = new World($names = keys($size, 's'));
    $world->protocol = pick([Protocol::Memcached, Protocol::Redis]);
    $world->quorum = $quorum;
    $world->skew = 60;
    $rings = new Rings(new ConsistentHash($names, Layout::rendezvous()), $copies);
    $newCache = fn () => new ShardedCache($rings->ring, $world->settings('operator', $rings, true));
    $history = new History($world, 2.0);
    $belongings = new Belongings();
    $untouched = array_fill_keys(keys(60, 'untouched'), 'kept');

    $world->spawn(function () use ($newCache, $belongings, $untouched) {
        $cache = $newCache();
        $cache->setMultiple($untouched);
        $belongings->counters['shared'] = $cache->increment('shared', 1000);
        foreach (keys(30, 'user') as $id) {
            $handler = new Handler($cache);
            $belongings->sessions[$id] = (int) $handler->write($id, '1');
            $handler->close();
        }
    });
    $world->runFor(60);

    $world->deaths = 0.0002;
    $workers = [];
    foreach ($hosts as $host) {
        // Host c is a process with no APCu.
        $settings = $world->settings($host, $rings, true, $world->hostClock(), $host === 'c' ? null : new ProcessMemory());
        foreach (range(1, $host === 'c' ? 1 : intdiv(6, count($hosts))) as $worker) {
            $workers[] = new Worker($world, $history, $belongings, $settings, count($workers), $host === 'c' || $worker === 1);
            end($workers)->start(0.04);
        }
    }
    $world->spawn(function () use ($world, $history, $names, $rings, $disturb, $workers) {
        for ($end = $world->clock->now() + 20; $world->clock->now() < $end;) {
            Fiber::suspend(pick([0.02, 0.1, 0.3, 0.6, 1.5]));
            $history->count($disturb($world, $names, $rings));
        }
        $world->cuts = [];
        Fiber::suspend(3);
        for ($end = $world->clock->now() + 30; unfinishedOutages($world); Fiber::suspend(0.5)) {
            $world->clock->now() < $end || throw new LogicException('an outage does not end: ' . unfinishedOutages($world)[0]->line());
        }
        // An operator alerts on an "is out" that no "is back" follows.
        while (in_array('out', $world->lastNews['a'] ?? [])) {
            $world->clock->now() < $end + 15 || throw new LogicException('the log ends with ' . json_encode($world->lastNews['a']));
            Fiber::suspend(0.5);
        }
        array_map(fn ($worker) => $worker->isStopped = true, $workers);
    });
    $world->runFor(120);

    $world->clears === 0 || throw new LogicException('a server was cleared');
    $world->spawn(function () use ($newCache, $belongings, $untouched, $rings, $world) {
        // The locks of the dead run out.
        Fiber::suspend(25);
        $newCache()->getMultiple(array_keys($untouched)) === $untouched || throw new LogicException('a key is lost');
        foreach ($belongings->sessions as $id => $confirmed) {
            $handler = new Handler($newCache());
            (int) $handler->read($id) >= $confirmed || throw new LogicException("a login is lost: $id at the end");
            $handler->close();
        }
    });
    $world->runFor(120);
    return $history->counts + ['outages' => count(outageList($world)->all())];
}

function outageList(World $world)
{
    return OutageList::parse('')->merge(...array_values(array_map(fn ($server) => $server->items['chash:outages']->bytes ?? '', $world->servers)));
}

function unfinishedOutages(World $world)
{
    return array_values(array_filter(outageList($world)->all(), fn ($outage) => !$outage->isOver()));
}
