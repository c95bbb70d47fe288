--TEST--
A host on the released package sees a miss in each new form, and shares counters and small values
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/forms.inc';

foreach (['phpredis', 'predis'] as $client) {
    $fleet = new LiveFleet($client, 2);
    $released = new Host($fleet, isReleased: true);
    foreach (array_slice(forms(), 1) as $form => $options) {
        $released->start(2);
        $cache = $fleet->cache(copies: 2, options: $options);
        same([true, tableRows(40)], [$released->set('rows', tableRows(40)), $cache->get('rows')], $form);
        $cache->setMultiple(['rows' => tableRows(), 'word' => 'small', 'count' => 1]);
        same(['miss', false], [$released->get('rows', 'miss'), $released->has('rows')], $form);
        same(['rows' => null, 'word' => 'small'], $released->getMultiple(['rows', 'word']), $form);
        same([2, 3], [$released->increment('count'), $cache->increment('count')], $form);
        same([false, false], [$released->increment('rows'), $released->add('rows', 'other')], $form);
        same(tableRows(), $cache->get('rows'), $form);
        $lines = $released->logged();
    }
    echo preg_replace('/^.*an item: | \(cache: .*/', '', strtok($lines, "\n")), "\n";
}
?>
--EXPECT--
it cannot be unserialized (UnexpectedValueException)
it cannot be unserialized (UnexpectedValueException)
