--TEST--
A key that is written 4,400 times during an outage is one key in the journal
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 2);
    [$marked, $witness] = $fleet->names;
    [$hot] = $fleet->keysOn([$marked], 1, str_repeat('k', 64));
    $untouched = $fleet->keysOn([$marked], 20);
    $log = new Lines();
    $cache = $fleet->cache($fleet->ring, logger: $log);
    $cache->setMultiple(array_fill_keys([$hot, ...$untouched], 'old'));

    $fleet->ring->markDown($marked);
    same(4400, count(array_filter(range(1, 4400), fn ($number) => $cache->set($hot, $number))), 'writes');
    same([$marked], $fleet->out(), 'the outage');
    $journal = implode(array_map($fleet->plain($witness)->get(...), $fleet->namesOn($witness, 'chash:journal:')));
    same(1, substr_count($journal, $hot), 'notes');

    $fleet->ring->markUp($marked);
    contains('1 key was deleted there', awaitReturn($cache, $log));
    same(['old' => 20], $fleet->tallyOn($marked, $untouched), 'keys that were not written');
    same(false, $fleet->cache()->get($hot) === 'old', 'the old value is read');
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
