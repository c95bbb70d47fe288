--TEST--
A host in the first stage uses a key halfway through a write in the second, and both then read the same
--FILE--
<?php

require __DIR__ . '/../support/simulation/library.inc';

use CHash\Backend\Verb;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use CHash\Cache\Settings;
use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

/**
 * Returns what each stage reads afterwards, and what is left when the lifetime is over; or null if the write has fewer
 * requests. The interruption can start a read, whose repair arrives after the write.
 *
 * @param ?Closure $setUp runs in the first stage; the interruption gets its result
 */
function interrupt($key, $copies, Closure $write, $beforeRequest, Closure $interruption, ?Closure $setUp)
{
    $clock = new ManualClock();
    $servers = array_map(fn () => new MemoryServer($clock), array_flip(keys(5, 's')));
    $old = new ConsistentHash(keys(4, 's'), Layout::standard());
    $new = new ConsistentHash(keys(5, 's'), Layout::rendezvous());
    $host = function ($stage, $before = null) use ($servers, $old, $new, $copies, $clock) {
        $network = function ($server, $request) use ($servers, $before) {
            $before && $before($request);
            return $servers[$server]->answer($request);
        };
        return Operations::of(new Settings(new MemoryConnector($servers, $network), $new, $copies, $old, $stage, clock: $clock));
    };
    $host(Stage::Overlap)->set([$key => 5], null);
    $prepared = $setUp ? $setUp($host(Stage::Prepare), $key) : null;

    $slowReader = $host(Stage::Overlap, fn ($request) => $request->verb === Verb::Swap && Fiber::suspend());
    $read = new Fiber(fn () => $slowReader->get($key, null));
    $write($host(Stage::Overlap, function () use (&$beforeRequest, $host, $interruption, $key, $read, $prepared) {
        if (--$beforeRequest === 0) {
            same(true, $interruption($host(Stage::Prepare), $key, $read, $prepared));
        }
    }));
    while ($read->isSuspended()) {
        $read->resume();
    }
    $answers = [$host(Stage::Prepare)->get($key, null), $host(Stage::Overlap)->get($key, null)];
    $clock->sleep(601);
    return $beforeRequest <= 0 ? [...$answers, $host(Stage::Overlap)->get($key, null)] : null;
}

/** The different results of an interruption before each of the write's requests. */
function results($copies, Closure $write, Closure $interruption, ?Closure $setUp = null)
{
    $results = [];
    foreach (keys(30) as $key) {
        $request = 0;
        while ($result = interrupt($key, $copies, fn ($host) => $write($host, $key), ++$request, $interruption, $setUp)) {
            $results[] = json_encode($result);
        }
    }
    sort($results);
    return implode(' ', array_unique($results));
}

$set = fn ($host, $key) => $host->set([$key => 6], 600);
$touch = function ($host, $key, $read) {
    $isTouched = $host->touch($key, 600);
    $read->start();
    return $isTouched;
};
foreach ([1, 2] as $copies) {
    echo 'touch in a set: ', results($copies, $set, $touch), "\n";
    echo 'touch in a count: ', results($copies, fn ($host, $key) => $host->increment($key, 1, false), $touch), "\n";
}
echo 'set in a set: ', results(1, $set, fn ($host, $key) => $host->set([$key => 7], 600)), "\n";
echo 'delete in a set: ', results(1, $set, fn ($host, $key) => $host->delete([$key])), "\n";

$onTheOldServers = fn ($host, $key) => $host->set([$key => 5], null);
$readStarts = fn ($host, $key, $read) => $read->start() === null;
$touchAndRead = fn ($host, $key, $read) => $readStarts($host, $key, $read) && $host->touch($key, 600);
foreach ([1, 2] as $copies) {
    echo 'read in a touch: ', results($copies, fn ($host, $key) => $host->touch($key, 600), $readStarts, $onTheOldServers), "\n";
    echo 'touch in a read: ', results($copies, fn ($host) => $host->get('other', null), $touchAndRead, $onTheOldServers), "\n";
}

$lease = fn ($host, $key) => $host->delete([$key]) ? $host->leases()->take($key, 0, 30) : null;
$fill = function ($host, $key, $read, $lease) {
    $lease->store('computed earlier', 600);
    $read->start();
    return true;
};
echo 'computed value in a set: ', results(2, $set, $fill, $lease), "\n";
$renew = fn ($host, $key) => $host->leases()->takeToRenew($key, 30)->store(7, 600) === Outcome::Done;
echo 'renewal in a read: ', results(2, fn ($host) => $host->get('other', null), $renew), "\n";
?>
--EXPECT--
touch in a set: [6,6,null]
touch in a count: [6,6,null]
touch in a set: [6,6,null]
touch in a count: [6,6,null]
set in a set: [6,6,null]
delete in a set: [6,6,null]
read in a touch: [5,5,null]
touch in a read: [5,5,null]
read in a touch: [5,5,null]
touch in a read: [5,5,null]
computed value in a set: [6,6,null]
renewal in a read: [7,7,null]
