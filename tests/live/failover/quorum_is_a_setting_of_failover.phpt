--TEST--
The factories and Laravel's entry take quorum, and refuse it without failover
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\InvalidArgumentException;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/laravel.inc';

function messageOfRefusal(Closure $call)
{
    try {
        $call();
        return 'nothing was thrown';
    } catch (InvalidArgumentException $thrown) {
        return $thrown->getMessage();
    }
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $entry = ['driver' => 'chash', 'protocol' => $fleet->protocol, 'servers' => laravelRows($fleet->names), 'timeout' => 2];
    $stores = laravelCache([
        'plain' => $entry + ['failover' => true, 'quorum' => false],
        'quorum' => $entry + ['failover' => true, 'quorum' => true],
        'from the environment' => $entry + ['failover' => 'true', 'quorum' => 'true'],
        'no failover' => $entry + ['quorum' => true],
    ]);
    $writes = fn () => array_map(
        fn ($name) => $stores->store($name)->put('key', 'new', 600),
        ['plain', 'quorum', 'from the environment'],
    );

    $fleet->kill($fleet->names[0]);
    same([true, true, true], $writes(), 'with two servers of three');

    $fleet->kill($fleet->names[1]);
    // A look that is younger than 50 ms would serve again.
    usleep(60_000);
    same([true, false, false], $writes(), 'with one server of three');
    same([], preg_grep('/unknown key/', $GLOBALS['laravelLog']->lines));

    contains('failover', messageOfRefusal(fn () => $stores->store('no failover')), "Laravel's entry");
    contains('failover', messageOfRefusal(fn () => $fleet->cache(failover: false, quorum: true)), 'the factory');
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
