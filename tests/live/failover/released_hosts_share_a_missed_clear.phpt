--TEST--
A clear() that a server missed is made up for, whichever package called it and whichever ends the outage
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover_mixed.inc';

forEachClient(function ($client) {
    $mixed = new MixedFleet($client, copies: 2);
    foreach (PACKAGES as $opener) {
        foreach (PACKAGES as $clearer) {
            foreach (PACKAGES as $returner) {
                $case = "$opener opens, $clearer clears, $returner returns";
                $keys = $mixed->fill(20, 'k');

                $mixed->openOutage($opener);
                same(true, $mixed->host($clearer)->clear(), $case);
                same(['old' => 20], $mixed->fleet->tallyOn($mixed->server, $keys), "$case: the server missed it");
                $mixed->bothRead(['miss' => 20], $keys, "$case: in the outage");

                contains('it was cleared', $mixed->bringBack($returner), $case);
                $mixed->noneIsOld($keys, $case);
            }
        }
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
