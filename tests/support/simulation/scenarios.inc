<?php

/**
 * Seeded simulations of several hosts. Each throws a LogicException at a broken promise, and returns its counts.
 * To run one again: php -r 'require "tests/support/simulation/scenarios.inc"; print_r(simulate("outages", [7]));'
 * With CHASH_TRACE=1 it prints every request.
 */

require_once __DIR__ . '/library.inc';
require_once __DIR__ . '/World.inc';
require_once __DIR__ . '/History.inc';
require_once __DIR__ . '/Host.inc';

use CHash\Backend\Protocol;
use CHash\Cache\Operations;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Stage;
use CHash\Cache\Tool\Sync;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Pool\ProcessMemory;

const VALUE_CALLS = ['get', 'get', 'get', 'getMany', 'set', 'set', 'setMany', 'add', 'delete', 'remove', 'touch'];
const LEASE_CALLS = ['remember', 'remember', 'remember', 'remember', 'remember', 'get', 'getMany', 'delete', 'delete', 'remove', 'set', 'add', 'touch'];

/** The counts of all seeds together, or the first failure. */
function simulate($scenario, array $seeds)
{
    $totals = [];
    foreach ($seeds as $seed) {
        mt_srand($seed);
        try {
            foreach ($scenario($seed) as $what => $count) {
                $totals[$what] = ($totals[$what] ?? 0) + $count;
            }
        } catch (LogicException $broken) {
            return "seed $seed: {$broken->getMessage()}";
        }
    }
    return $totals;
}

/**
 * Runs each scenario on as many seeds as CHASH_SEEDS says.
 *
 * @param array $least by scenario, what must happen how often for each seed; one in which little happens proves little
 */
function expectPromisesKept(array $least)
{
    $seeds = (int) getenv('CHASH_SEEDS') ?: 12;
    foreach ($least as $scenario => $perSeed) {
        $counts = simulate($scenario, range(1, $seeds));
        echo "$scenario: ", is_string($counts) ? $counts : 'kept', "\n";
        foreach (is_array($counts) ? $perSeed : [] as $what => $count) {
            same(true, ($counts[$what] ?? 0) >= $count * $seeds, "$scenario has enough $what: " . json_encode($counts));
        }
    }
}

/**
 * Servers hang, die, restart, flap, are cut off from some hosts and are marked down on some; bookkeeping is evicted.
 * A server counts as impaired until every host has probed it, and only so many are at once: some witness must remain.
 *
 * @param ?Closure $newOperations takes the world and a host's name, and gives that host's Host::$newOperations
 */
function outages($seed, ?Closure $newOperations = null, array $calls = VALUE_CALLS)
{
    $names = keys(mt_rand(3, 5), 's');
    [$copies, $most] = [1 + $seed % 2, 1 + intdiv($seed, 2) % 2];
    $world = new World($names);
    $world->deaths = 0.002;
    $world->protocol = pick([Protocol::Memcached, Protocol::Redis]);
    $history = new History($world, 2.0);
    $calls = [...$calls, ...$copies > $most && !$newOperations ? ['lock'] : ['clear']];
    [$memory, $clock] = [new ProcessMemory(), $world->hostClock()];
    $hosts = [
        new Host($world, $history, 'a', true, $calls, $memory, $clock),
        new Host($world, $history, 'a', true, $calls, $memory, $clock),
        new Host($world, $history, 'b', true, $calls),
        new Host($world, $history, 'idle', true, $calls),
        new Host($world, $history, 'reader', true, ['get', 'getMany']),
    ];
    foreach ($hosts as $host) {
        $rings[$host->name] ??= new ConsistentHash($names, Layout::rendezvous());
        $host->rings = new Rings($rings[$host->name], $copies);
        $host->newOperations = $newOperations ? $newOperations($world, $host->name) : null;
        $host->start(['idle' => 4, 'reader' => 0.2][$host->name] ?? pick([0.05, 0.3, 1]));
    }
    $world->spawn(function () use ($world, $history, $names, $rings, $most) {
        $impairedUntil = [];
        while (true) {
            Fiber::suspend(pick([0.02, 0.1, 0.3, 1, 3]));
            $impairedUntil = array_filter($impairedUntil, fn ($until) => $until > $world->clock->now());
            $server = pick(count($impairedUntil) < $most ? $names : array_keys($impairedUntil));
            $host = pick(array_keys($rings));
            if (World::chance(0.5) && ($impairedUntil[$server] ?? 0) === INF) {
                $world->cuts = array_map(fn ($cuts) => array_diff_key($cuts, [$server => 1]), $world->cuts);
                array_map(fn ($ring) => $ring->markUp($server), $rings);
                $impairedUntil[$server] = $world->clock->now() + 12;
                World::chance(0.2) && Fiber::suspend(13);
                continue;
            }
            $fault = pick(['hang', 'hang', 'kill', 'partition', 'partition', 'mark', 'evict']);
            match ($fault) {
                'hang' => $world->cuts['*'][$server] = 'hangs',
                'kill' => [$world->cuts['*'][$server] = 'refuses', $world->servers[$server]->items = []],
                'partition' => $world->cuts[$host][$server] = pick(['hangs', 'refuses']),
                'mark' => $rings[$host]->markDown($server),
                'evict' => evictBookkeeping($world, $server),
            };
            $impairedUntil[$server] = INF;
            $history->count($fault);
        }
    });
    $world->runFor(90);
    return $history->counts;
}

/** All of it on one server, and elsewhere anything but the list of outages. */
function evictBookkeeping(World $world, $server)
{
    foreach ($world->servers as $name => $each) {
        foreach (preg_grep('/^chash:/', array_keys($each->items)) as $key) {
            if ($name === $server || ($key !== 'chash:outages' && World::chance(0.6))) {
                unset($each->items[$key]);
            }
        }
    }
}

/** Single replies are lost, so a host cannot tell whether its write was made. */
function lostReplies($seed, array $calls = VALUE_CALLS)
{
    $world = new World($names = keys(5, 's'));
    [$world->lostReplies, $world->deaths] = [0.003, 0.001];
    $history = new History($world, 2.0);
    foreach (['a', 'b', 'c'] as $name) {
        $host = new Host($world, $history, $name, true, $calls);
        $host->rings = new Rings(new ConsistentHash($names, Layout::rendezvous()), 1 + $seed % 2);
        $host->start(0.1);
    }
    $world->runFor(40);
    return $history->counts;
}

/** A resize, one host at a time and with steps back. With $killsAServer, the hosts have failover and two copies. */
function resize($seed, $killsAServer = false, array $valueCalls = VALUE_CALLS)
{
    $world = new World($names = keys(5, 's'));
    $world->deaths = 0.001;
    $history = new History($world, $killsAServer ? 2.0 : 0.0);
    $copies = $killsAServer ? 2 : 1 + $seed % 2;
    $old = new ConsistentHash(array_slice($names, 0, 4), Layout::standard());
    $new = new ConsistentHash(array_slice($names, $seed % 3 ? 0 : 1), Layout::rendezvous());
    $staged = array_map(fn ($stage) => new Rings($new, $copies, $old, $stage), Stage::cases());
    $steps = [new Rings($old, $copies), ...$staged, new Rings($new, $copies)];
    $hosts = [];
    foreach (['a', 'b', 'c', 'd'] as $name) {
        $calls = [...$valueCalls, 'lock', 'login', 'login', ...$killsAServer ? [] : ['mutex']];
        $hosts[] = $host = new Host($world, $history, $name, $killsAServer, $calls);
        $host->rings = $steps[0];
        $host->start($killsAServer ? 0.02 : 0.002);
    }
    $deploy = function ($step) use ($hosts, $steps, $history) {
        foreach ($hosts as $host) {
            Fiber::suspend(World::between(0, 0.1));
            for ($host->rings = $steps[$step]; $host->running !== $host->rings;) {
                Fiber::suspend(0.01);
            }
        }
        $history->count('deployments');
    };
    $sync = function (Rings $rings) use ($world, $history) {
        (new Sync($world->settings('operator', $rings)))->run();
        $history->count('syncs');
    };
    $isDone = false;
    $world->spawn(function () use ($world, $deploy, $sync, $staged, $names, $killsAServer, &$isDone) {
        $killAt = $killsAServer ? mt_rand(0, 6) : -1;
        foreach ([1, 0, 1, 2, 1, 2, 'sync', 3, 2, 3, 4] as $index => $step) {
            if ($index === $killAt) {
                $world->cuts['*'][pick($names)] = pick(['hangs', 'refuses']);
            }
            $step === 'sync' ? $sync($staged[1]) : $deploy($step);
        }
        Fiber::suspend(0.3);
        $isDone = true;
        $world->clock->sleep(INF);
    });
    $world->runFor(300);
    return $isDone ? $history->counts : throw new LogicException('the resize did not end');
}

function resizeWithADeath($seed)
{
    return resize($seed, true);
}

/** The same troubles, while hosts compute values from a source that every write changes. */
function leasesInOutages($seed)
{
    return outages($seed, calls: LEASE_CALLS);
}

function leasesWithLostReplies($seed)
{
    return lostReplies($seed, LEASE_CALLS);
}

function leasesInAResize($seed)
{
    return resize($seed, $seed % 4 === 0, LEASE_CALLS);
}

/** Processes race to count, and to create and remove one-time tokens, while others read and so move the keys. */
function races($seed)
{
    $world = new World($names = keys(4, 's'));
    $copies = 1 + $seed % 2;
    $old = new ConsistentHash(array_slice($names, 0, 3), Layout::standard());
    $rings = new Rings(new ConsistentHash($names, Layout::rendezvous()), $copies, $old, $seed % 4 < 2 ? null : Stage::Overlap);
    $cacheOn = fn ($rings) => Operations::of($world->settings('host', $rings));
    $world->spawn(fn () => $cacheOn(new Rings($old, $copies))->set(
        array_fill_keys(keys(20, 'count'), 100) + array_fill_keys(keys(20, 'token'), 'unused'),
        5000,
    ));
    $world->runFor(1);
    $answers = [];
    foreach (range(1, 5) as $process) {
        $world->spawn(function () use ($cacheOn, $rings, $process, &$answers) {
            $cache = $cacheOn($rings);
            foreach (range(1, 20) as $i) {
                $process === 1 && $cache->getMany(["count$i", "token$i"]);
                $answers["count$i"][] = $cache->increment("count$i", 1, true);
                $answers["fresh$i"][] = $cache->increment("fresh$i", 1, true, 60);
                $answers["token$i"][] = $cache->remove("token$i");
                $answers["first$i"][] = $cache->add("first$i", $process, 60);
            }
        });
    }
    $world->runFor(30);
    foreach ($answers as $key => $results) {
        sort($results);
        $expected = ['count' => range(101, 105), 'fresh' => range(1, 5)][substr($key, 0, 5)] ?? [false, false, false, false, true];
        $results === $expected || throw new LogicException("$key gave " . json_encode($results));
    }
    return ['races' => count($answers)];
}
