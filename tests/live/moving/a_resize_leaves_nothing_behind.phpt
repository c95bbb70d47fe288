--TEST--
Beside hosts that have only one fleet, a resize leaves no lock that nobody holds, and no copy that nobody updates
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Cache\Previous;
use CHash\Cache\Stage;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/takeover.inc';
require __DIR__ . '/../../support/runbook.inc';

$servers = serversFor('phpredis', 4);
$names = array_keys($servers);
$printed = eval('return [' . (new Runbook('moving.md', 'Add or remove a server', $names))->block('laravel') . '];');
$entry = ['driver' => 'chash', 'protocol' => 'redis', 'copies' => 2, 'failover' => true, 'lock_prefix' => 'lock:', 'timeout' => 20];
$staged = array_map(fn ($stage) => ['stage' => $stage->value] + $printed, Stage::cases());
$fleets = array_combine(STEPS, [$printed['previous'], ...$staged, ['servers' => $printed['servers']]]);
$caches = array_map(fn ($fleet) => laravelHost(['cache.stores.it' => $fleet + $entry])['cache']->store('it'), $fleets);
foreach (neighbours() as [$one, $other]) {
    // A unique job's lock has no lifetime, and the worker that releases it may be on the other host.
    $job = fn ($key) => [
        $caches[$one]->lock($key, 0, 'owner')->get(), $caches[$other]->lock($key)->get(),
        $caches[$other]->restoreLock($key, 'owner')->release(), $caches[$one]->lock($key)->get(),
    ];
    same([[true, false, true, true]], array_unique(array_map($job, keys(30, "$one.$other.")), SORT_REGULAR), "$one beside $other");
}

// A host with one copy does the return of an outage in which a host in the first stage has written.
$ring = ringOf(array_slice($names, 0, 3));
$make = fn (...$arguments) => cacheOn('phpredis', $ring, ...$arguments, failover: true, timeout: SHORT_TIMEOUT);
$inStage = fn ($stage) => $make(copies: 2, previous: new Previous($ring, copies: 1), stage: $stage);
$servers[$names[0]]->hang();
$inStage(Stage::Prepare)->setMultiple(array_fill_keys(keys(60, 'k'), 'old'));
$servers[$names[0]]->resume();
$old = $make(logger: $log = new Lines());
callUntil($old, fn () => preg_grep('/is back/', $log->lines) && !connectToRedis($names[1])->keys('chash:journal:*'), 'refilled');
$old->deleteMultiple(keys(60, 'k'));
show(tally($inStage(Stage::Overlap), keys(60, 'k')));
?>
--EXPECT--
{"miss":60}
