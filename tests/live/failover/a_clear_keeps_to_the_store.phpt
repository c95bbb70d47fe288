--TEST--
After a missed flush() or an overflow, a Redis loses only the values of the store that wrote
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/laravel.inc';

const JOURNAL_BYTES = 160 * 256 * 1024;

function overflow($store)
{
    $padding = str_repeat('k', 16_000);
    $isWritten = true;
    foreach (array_chunk(keys(intdiv(JOURNAL_BYTES, 15_000), $padding), 200) as $keys) {
        $isWritten = $store->putMany(array_fill_keys($keys, 1), 600) && $isWritten;
    }
    return $isWritten;
}

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 2);
    $out = $fleet->names[0];
    $entry = [
        'driver' => 'chash',
        'protocol' => 'redis',
        'servers' => laravelRows($fleet->names),
        'copies' => 2,
        'failover' => true,
        'timeout' => 10,
        'options' => ['client' => $client, 'prefix' => 'site.'],
    ];
    $marked = $entry;
    $marked['servers'][0]['down'] = true;
    $plain = $fleet->plain($out);

    foreach (['a flush' => fn ($store) => $store->flush(), 'an overflow' => overflow(...)] as $cause => $bringAbout) {
        $stores = laravelCache(['pages' => $entry, 'marked' => $marked, 'other' => ['prefix' => 'other:'] + $entry]);
        $stores->store('pages')->put('page', 'old', 600);
        $stores->store('other')->put('page', 'kept', 600);
        $plain->rPush('site.queues:default', 'job');
        $plain->set('site.setting', 'kept');
        $plain->hSet('site.app:hash', 'field', 'kept');
        $plain->set('site.app:inner:chash:outages', 'kept');
        same(1, $plain->exists('site.app:page'), "before $cause");

        same(true, $bringAbout($stores->store('marked')->getStore()), $cause);
        same(1, $plain->exists('site.app:page'), "the server missed $cause");

        $fleet->plain($fleet->names[1])->del("site.chash:hold:$out");
        contains('it was cleared', awaitReturn($stores->store('pages')->getStore()->getCache(), $GLOBALS['laravelLog']), $cause);
        same(0, $plain->exists('site.app:page'), "the store's value after $cause");
        same('kept', $plain->get('site.app:inner:chash:outages'), "another cache's list of outages after $cause");
        same('job', $plain->lPop('site.queues:default'), "the queue after $cause");
        same('kept', $plain->get('site.setting'), "another program's string after $cause");
        same(1, $plain->exists('site.other:page'), "another store's value after $cause");
        same('kept', $plain->hGet('site.app:hash', 'field'), "a type that no store writes, after $cause");
    }
}, REDIS_CLIENTS);
?>
--EXPECT--
phpredis: done
predis: done
