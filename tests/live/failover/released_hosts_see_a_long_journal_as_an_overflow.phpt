--TEST--
Nothing is stale when more is noted than a released host can read, whichever host ends the outage
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover_mixed.inc';

/** Who opens the outage, who notes over 256 KiB, who notes a few more keys after that, and who ends it. */
const CASES = [
    ['present', 'present', 'present', 'present'],
    ['present', 'present', 'present', 'released'],
    ['present', 'present', 'released', 'present'],
    ['present', 'present', 'released', 'released'],
    ['released', 'present', 'present', 'present'],
    ['released', 'present', 'present', 'released'],
    ['present', 'released', 'present', 'present'],
];

forEachClient(function ($client) {
    $mixed = new MixedFleet($client, copies: 1);
    foreach (CASES as [$opener, $writer, $lateWriter, $returner]) {
        $case = "$opener opens, $writer and then $lateWriter write, $returner returns";
        $many = $mixed->fill(1500, str_repeat('k', 200));
        [$early, $late, $untouched] = array_chunk($mixed->fill(30, 'k'), 10);
        same(true, strlen(implode($many)) > 256 * 1024);

        $mixed->openOutage($opener);
        same(true, $mixed->host($opener)->deleteMultiple($early), $case);
        $host = $mixed->host($writer);
        foreach (array_chunk($many, 300) as $batch) {
            same(true, $host->deleteMultiple($batch), $case);
        }
        same(true, $mixed->host($lateWriter)->deleteMultiple($late), $case);

        $log = $mixed->bringBack($returner);
        $mixed->noneIsOld([...$early, ...$many, ...$late], $case);
        if ($returner === 'released') {
            contains('it was cleared', $log, $case);
        }
        if (!str_contains($case, 'released')) {
            $mixed->bothRead(['old' => 10], $untouched, "$case: other keys");
        }
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
