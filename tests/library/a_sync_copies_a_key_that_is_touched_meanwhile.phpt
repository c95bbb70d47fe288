--TEST--
A sync tries again where a touch has interrupted its copy, and is incomplete if that never ends
--FILE--
<?php

require __DIR__ . '/../support/simulation/library.inc';

use CHash\Backend\Verb;
use CHash\Cache\Operations;
use CHash\Cache\Settings;
use CHash\Cache\Stage;
use CHash\Cache\Tool\Sync;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

/** Returns the keys copied, the keys that the new fleet has, and the problems. */
function syncBeside($times, Closure $interruption)
{
    $clock = new ManualClock();
    $servers = ['old' => new MemoryServer($clock), 'new' => new MemoryServer($clock)];
    [$old, $new] = [new ConsistentHash(['old'], Layout::rendezvous()), new ConsistentHash(['new'], Layout::rendezvous())];
    $direct = new MemoryConnector($servers);
    Operations::of(new Settings($direct, $old, clock: $clock))->set(array_fill_keys(keys(20), 1), 600);
    $host = Operations::of(new Settings($direct, $new, 1, $old, Stage::Overlap, clock: $clock));

    $network = function ($server, $request) use ($servers, &$times, $interruption, $host) {
        if ($request->verb === Verb::Swap && $times-- > 0) {
            same(true, $interruption($host, keys(20)[7]));
        }
        return $servers[$server]->answer($request);
    };
    $report = (new Sync(new Settings(new MemoryConnector($servers, $network), $new, 1, $old, clock: $clock)))->run();
    return [$report->keys, count(Operations::of(new Settings($direct, $new, clock: $clock))->getMany(keys(20))), $report->problemLines()];
}

$touch = fn ($host, $key) => $host->touch($key, 600);
show(syncBeside(3, $touch));
show(syncBeside(PHP_INT_MAX, $touch));
show(syncBeside(PHP_INT_MAX, fn ($host, $key) => $host->set([$key => 2], 600)));
show(syncBeside(PHP_INT_MAX, fn ($host, $key) => $host->delete([$key])));
?>
--EXPECT--
[20,20,[]]
[19,19,["server new was not synced in full: a key was touched or deleted each time that it was copied"]]
[19,20,[]]
[19,19,[]]
