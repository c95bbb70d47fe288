--TEST--
A pool's get() computes once among processes, stores nothing stale, and keeps Symfony's early and forced computations
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $newPool = fn ($leaseSeconds = 1000) => new ShardedAdapter($fleet->cache(copies: 2), 'app', 0, 1000, $leaseSeconds);
    $pool = $newPool();
    $stored = fn ($key) => $newPool()->getItem($key)->get();
    $slowly = fn ($value, &$count = 0) => function ($item) use ($value, &$count) {
        $item->expiresAfter(600);
        $count++;
        usleep(100_000);
        return $value;
    };

    $results = inParallel(8, fn () => [$newPool()->get('crowd', $slowly('once', $count), 0), $count]);
    same([array_fill(0, 8, 'once'), 1], [array_column($results, 0), array_sum(array_column($results, 1))], 'a crowd');
    same(['expiry', 'ctime'], array_keys($pool->getItem('crowd')->getMetadata()));

    // So great a beta always chooses to compute early.
    $renew = function ($item) use ($newPool, $slowly) {
        same('once', $newPool()->get('crowd', $slowly('not called'), 1e30), 'while another renews');
        return $slowly('renewed')($item);
    };
    same(['renewed', 'renewed'], [$pool->get('crowd', $renew, 1e30), $stored('crowd')], 'an early computation');
    same(['forced', 'forced'], [$pool->get('crowd', $slowly('forced'), INF), $stored('crowd')], 'a forced one');

    // Earlier releases of Symfony do not tell the wrapper the beta.
    $earlier = $newPool();
    $wrapper = $earlier->setCallbackWrapper(null);
    $earlier->setCallbackWrapper(fn ($callback, $item, &$save, $pool) => $wrapper($callback, $item, $save, $pool));
    $earlier->get('earlier', $slowly('first'));
    same(['old', null], [$earlier->get('earlier', fn () => $newPool()->delete('earlier') ? 'old' : 'not deleted', 1e30), $stored('earlier')]);

    foreach (['crowd' => 1e30, 'deleted' => 0] as $key => $beta) {
        $overtaken = fn () => $newPool()->delete($key) ? 'old' : 'not deleted';
        same(['old', null], [$pool->get($key, $overtaken, $beta), $stored($key)], "overtaken: $key");
    }
    same(['old', null], [$pool->get('cleared', fn () => $newPool()->clear() ? 'old' : 'not cleared'), $stored('cleared')]);
    $pool->reset();
    same('inner and outer', $pool->get('nested', fn () => $pool->get('nested', fn () => 'inner') . ' and outer'));

    $withPlaceholder = fn () => $pool->save($pool->getItem('own')->set('placeholder')) ? 'result' : 'not saved';
    same(['result', 'result'], [$pool->get('own', $withPlaceholder), $stored('own')], 'a callback that saves its own key');
    $deletesItself = fn () => $pool->delete('self') ? 'old' : 'not deleted';
    same(['old', null], [$pool->get('self', $deletesItself), $stored('self')], 'a callback that deletes its own key');
    $forcedMeanwhile = fn () => inParallel(1, fn () => $newPool()->get('cold', fn () => 'forced', INF))[0];
    same(['forced', 'forced'], [$pool->get('cold', $forcedMeanwhile), $stored('cold')], 'a forced computation of an absent key');
    $besideAFailure = function () use ($pool, $newPool) {
        $pool->saveDeferred($pool->getItem('large')->set(random_bytes(2 << 20)));
        return $newPool()->delete('batch') ? 'old' : 'not deleted';
    };
    same(['old', null], [@$pool->get('batch', $besideAFailure), $stored('batch')], 'beside a deferred item that memcached refuses');
    $besideAClosure = function () use ($pool, $newPool) {
        $pool->saveDeferred($pool->getItem('bad')->set(fn () => 1));
        $pool->saveDeferred($pool->getItem('good')->set('deferred'));
        return $newPool()->delete('batch') ? 'old' : 'not deleted';
    };
    same(['old', null, 'deferred'], [@$pool->get('batch', $besideAClosure), $stored('batch'), $stored('good')], 'beside one that cannot be serialized');
    $newPool()->clear();
    same(['fresh', 'fresh'], [$pool->get('after', fn () => 'fresh'), $stored('after')], "just after another host's clear");

    $callbacks = [
        'closure' => fn () => fn () => 1,
        'thrown' => fn () => throw new RuntimeException(),
        'unsaved' => fn ($item, &$save) => $save = false,
        'expired' => fn ($item) => (bool) $item->expiresAfter(-1),
    ];
    foreach ($callbacks as $key => $callback) {
        try {
            @$pool->get($key, $callback);
        } catch (RuntimeException) {
        }
        same([['next', 'next']], inParallel(1, fn () => [$newPool()->get($key, fn () => 'next'), $stored($key)]), $key);
    }

    inParallel(1, fn () => $newPool()->get('gone', fn () => eval('class Gone {} return new Gone();')) && true);
    same(['next', 'next'], [$pool->get('gone', fn () => 'next'), $stored('gone')], 'a class that is gone');

    $slow = function () use ($fleet) {
        eventually(fn () => !$fleet->namesWith('slow'), 'the end of the lease');
        usleep(1_000_000);
        return 'late';
    };
    same(['late', 'late'], [$newPool(1)->get('slow', $slow), $stored('slow')], 'a value that outlasts its lease');
    $pool->get('long', $slowly('first'));
    $deleted = fn () => $newPool()->delete('long') && !usleep(1_100_000) ? 'old' : 'not deleted';
    same(['old', null], [$newPool(1)->get('long', $deleted, 1e30), $stored('long')], 'an early computation that outlasts it');

    $counted = new LiveFleet($client, 1, hasNetwork: true);
    $batched = new ShardedAdapter($counted->cache(failover: false));
    $items = iterator_to_array($batched->getItems(keys(200, 'k')));
    $batched->get('last', function () use ($batched, $counted, $items) {
        array_map(fn ($item) => $batched->saveDeferred($item->set('deferred')), $items);
        $counted->network->takeCounts();
    });
    atMost(20, array_sum(array_column($counted->network->takeCounts(), 'roundTrips')), 'round trips for deferred items');
    same('deferred', $batched->getItem(array_key_last($items))->get());
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
