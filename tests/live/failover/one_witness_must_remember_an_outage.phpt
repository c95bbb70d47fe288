--TEST--
Nothing is stale while one witness or host remembers an outage, which is the limit of the promise
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    foreach (['a witness', 'a host', 'nothing'] as $whatRemembers) {
        $fleet = new LiveFleet($client, 3, hasNetwork: true);
        [$out, $first, $second] = $fleet->names;
        [$key] = $fleet->keysOn([$out], 1);
        $writer = $fleet->cache();
        $writer->set($key, 'old');

        $fleet->network->cutOnly($out);
        same(true, $writer->delete($key));
        same([$out], $fleet->out(), 'the outage');
        array_map($fleet->flush(...), $whatRemembers === 'a witness' ? [$first] : [$first, $second]);
        if ($whatRemembers === 'a host') {
            callUntil($writer, fn () => $fleet->out() === [$out], 'listed again');
        }

        $fleet->network->mend();
        $fleet->expireHolds($out);
        $reader = $fleet->cache();
        callUntil($reader, fn () => !$fleet->out(), 'back');
        same($whatRemembers === 'nothing' ? 'old' : null, $fleet->cache()->get($key), "when $whatRemembers remembers");
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
