--TEST--
A touch deletes the new ring's copy halfway through a write, and a read that repairs it brings no old value back
--FILE--
<?php

require __DIR__ . '/../support/simulation/library.inc';

use CHash\Backend\Verb;
use CHash\Cache\Operations;
use CHash\Cache\Settings;
use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

/** Returns what is read afterwards, or nothing if the write has fewer requests. */
function interruptWrite($key, $copies, $beforeRequest)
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
    $host(Stage::Overlap)->set([$key => 'old'], null);

    $slowReader = $host(Stage::Overlap, fn ($request) => $request->verb === Verb::Swap && Fiber::suspend());
    $read = new Fiber(fn () => $slowReader->get($key, null));
    $writer = $host(Stage::Overlap, function () use (&$beforeRequest, $host, $key, $read) {
        if (--$beforeRequest === 0) {
            $host(Stage::Prepare)->touch($key, 600);
            $read->start();
        }
    });
    same(true, $writer->set([$key => 'new'], null));
    while ($read->isSuspended()) {
        $read->resume();
    }
    return $read->isStarted() ? [$host(Stage::Overlap)->get($key, null), $host(Stage::Prepare)->get($key, null)] : null;
}

foreach ([1, 2] as $copies) {
    $most = 0;
    foreach (keys(30) as $key) {
        for ($request = 1; $values = interruptWrite($key, $copies, $request); $request++) {
            same(['new', 'new'], $values, "$key with $copies copies, before request $request");
            $most = max($most, $request);
        }
    }
    echo "$copies: writes of up to $most requests\n";
}
?>
--EXPECT--
1: writes of up to 2 requests
2: writes of up to 4 requests
