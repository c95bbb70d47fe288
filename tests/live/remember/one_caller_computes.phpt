--TEST--
remember computes once among processes, with copies, with failover and in every stage of a resize
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Previous;
use CHash\Cache\Stage;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 4);
    $old = ringOf(array_slice($fleet->names, 0, 3));
    $forms = ['one copy' => [], 'two copies' => ['copies' => 2], 'failover' => ['copies' => 2, 'failover' => true], 'no stage' => ['previous' => $old]];
    foreach (Stage::cases() as $stage) {
        $forms[$stage->value] = ['copies' => 2, 'previous' => $old, 'stage' => $stage];
    }
    $forms['failover.from.one.copy'] = ['previous' => $old, 'stage' => Stage::Prepare, 'failover' => true];
    foreach ($forms as $name => $form) {
        $cache = cacheOn($client, $fleet->ring, ...$form);
        $key = 'overtaken.' . md5($name);
        same(['old', false], [$cache->remember($key, fn () => $cache->delete($key) ? 'old' : 'not deleted'), $cache->has($key)], $name);
    }
    $forms['beside plain clients'] = ['copies' => 2, 'previous' => new Previous($old, copies: 1), 'stage' => Stage::Prepare];
    $whileComputing = fn () => array_values($fleet->namesWith('unreserved'));
    same(['chash:lease:unreserved'], cacheOn($client, $fleet->ring, ...$forms['beside plain clients'])->remember('unreserved', $whileComputing));

    $computations = function (array $form, $key, $value) use ($client, $fleet) {
        $results = inParallel(8, function () use ($client, $fleet, $form, $key, $value) {
            $hasComputed = false;
            $compute = function () use (&$hasComputed, $value) {
                usleep(100_000);
                $hasComputed = true;
                return $value;
            };
            return [cacheOn($client, $fleet->ring, ...$form)->remember($key, $compute, 600, waitSeconds: 100, leaseSeconds: 100), $hasComputed];
        });
        same(array_fill(0, 8, $value), array_column($results, 0), $key);
        return array_sum(array_column($results, 1));
    };
    foreach ($forms as $name => $form) {
        foreach ([null, false, ['rows']] as $index => $value) {
            same(1, $computations($form, "$name.$index", $value), "$name, " . json_encode($value));
        }
    }
    same([2, 2], [count($fleet->namesWith('failover.2')), count($fleet->namesWith('prepare.2'))], 'the copies');
    near(600, lifetimeOn($client, $fleet->ring->lookup('failover.2'), 'failover.2'), 100, 'the lifetime');
    same([], $fleet->namesWith('chash:lease:'), 'what is left');

    $fleet->kill($fleet->names[0]);
    [$first, $second, $third] = keysOn($fleet->ring, $fleet->names[0], 3);
    $fleet->cache()->set($third, 'opens the outage');
    same(1, $computations(['failover' => true], $first, 'on a stand-in'));
    same(1, $computations(['copies' => 2], $second, 'on the other copy'));
    same(8, $computations(['throw' => true], $third, 'with no server'));
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
