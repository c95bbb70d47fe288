--TEST--
Released and present hosts share an outage, whichever opens it, writes during it and ends it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover_mixed.inc';

forEachClient(function ($client) {
    foreach ([1, 2] as $copies) {
        $mixed = new MixedFleet($client, $copies);
        foreach (PACKAGES as $opener) {
            foreach (PACKAGES as $writer) {
                foreach (PACKAGES as $returner) {
                    $case = "$copies copies, $opener opens, $writer writes, $returner returns";
                    [$written, $deleted, $untouched] = array_chunk($mixed->fill(30, "$opener.$writer.$returner"), 10);

                    $mixed->openOutage($opener);
                    $host = $mixed->host($writer);
                    same(true, $host->setMultiple(array_fill_keys($written, 'new')), $case);
                    same(true, $host->deleteMultiple($deleted), $case);
                    $mixed->bothRead(['new' => 10], $written, "$case: written keys in the outage");
                    $mixed->bothRead(['miss' => 10], $deleted, "$case: deleted keys in the outage");

                    contains('20 keys were deleted there', $mixed->bringBack($returner), $case);
                    $mixed->noneIsOld([...$written, ...$deleted], $case);
                    $mixed->bothRead(['old' => 10], $untouched, "$case: other keys");
                    if ($copies === 2) {
                        $mixed->bothRead(['new' => 10], $written, "$case: written keys");
                    }
                }
            }
        }
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
