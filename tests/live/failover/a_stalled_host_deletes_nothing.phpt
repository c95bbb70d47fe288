--TEST--
A host that stops in the middle of a return deletes nothing new when it goes on
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

const MOMENTS = [
    'before it first names a noted key' => '/state\d/',
    'before it deletes' => '/^md state\d|^delete state\d|^Delete(Version)?\r$/m',
];

forEachClient(function ($client) {
    foreach (MOMENTS as $moment => $request) {
        $fleet = new LiveFleet($client, 3, hasNetwork: true);
        $server = $fleet->names[0];
        [$lockName, $counter, $value] = $fleet->keysOn([$server], 3, 'state');
        $cache = $fleet->cache();
        $cache->lock($lockName, 300);
        $cache->increment($counter, 1000);
        $cache->set($value, 'old');

        $fleet->network->cutOnly($server);
        same(true, $cache->deleteMultiple([$lockName, $counter, $value]));
        $fleet->network->mend();
        $fleet->expireHolds($server);

        $stalled = new Host($fleet);
        $stalled->start(timeout: 60.0);
        $fleet->network->holdNext($server, $request);
        eventually(function () use ($fleet, $stalled) {
            $stalled->startCall('get', 'any');
            return $fleet->network->isHolding();
        }, "stopped $moment");
        $stalled->signal(SIGSTOP);
        same([$server], $fleet->out(), "the outage, $moment");
        same(['old' => 1], $fleet->tallyOn($server, [$value]), "the old value, $moment");

        $other = $fleet->cache();
        callUntil($other, fn () => !$fleet->out(), 'brought back by another host');
        $lock = $other->lock($lockName, 300);
        same(7, $other->increment($counter, 7));
        same(true, $other->set($value, 'new'));
        same(['new' => 1], $fleet->tallyOn($server, [$value]), 'the server is in use again');

        $fleet->network->release();
        $stalled->signal(SIGCONT);
        $stalled->finishCall();
        callUntil($stalled, fn () => str_contains($stalled->logged(), 'is back'), 'seen to be back');
        same(true, $lock->release(), "the new lock, with a stop $moment");
        same(8, $other->increment($counter), "the new counter, with a stop $moment");
        same('new', $other->get($value), "the new value, with a stop $moment");
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
