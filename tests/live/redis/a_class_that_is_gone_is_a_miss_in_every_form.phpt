--TEST--
In Symfony's pool a value whose class is gone is a miss in every form
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;

require __DIR__ . '/forms.inc';

$fleet = new LiveFleet('phpredis', 1);
$redis = connectToRedis($fleet->names[0]);
foreach (forms() as $form => $options) {
    $redis->flushAll();
    $newPool = fn () => new ShardedAdapter($fleet->cache(failover: false, options: $options, throw: true), 'app');
    [$keys] = inParallel(1, function () use ($newPool) {
        eval('class Gone { public $rows; } enum Lost { case One; }');
        $gone = new Gone();
        $gone->rows = tableRows();
        $values = ['first' => tableRows(), 'top' => $gone, 'nested' => [(object) ['in' => $gone]], 'case' => [tableRows(), Lost::One], 'last' => new ArrayObject()];
        array_walk($values, fn ($value, $key) => saveEach($newPool(), [$key], $value));
        return array_keys(hitsOf($newPool(), array_keys($values)));
    });
    same($form, formOf($redis->get($redis->keys('*top*')[0])));
    same(['p-'], array_unique(array_map(formOf(...), $redis->mget($redis->keys('*generation*')))), 'every host reads the generation');
    show([$form, count($keys), array_keys(hitsOf($newPool(), $keys))]);
}
?>
--EXPECT--
["p-",5,["first","last"]]
["pl",5,["first","last"]]
["pz",5,["first","last"]]
["pf",5,["first","last"]]
["i-",5,["first","last"]]
["il",5,["first","last"]]
["iz",5,["first","last"]]
["if",5,["first","last"]]
