--TEST--
Programs on fleets that are nearly alike get the same answers with no cache, a tiny one and the default
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/kept_rings.inc';

$answers = fn () => array_map(fn ($seed) => md5(json_encode(programOnNearlyAlikeFleets($seed))), range(1, 1500));
ini_set('chash.cache_size', 0);
$expected = $answers();
show(keptRings());

foreach (['8M' => 8 << 20, '40K' => 40 << 10] as $setting => $bytes) {
    $hits = keptRings()['hits'];
    ini_set('chash.cache_size', $setting);
    same($expected, $answers(), $setting);
    show([keptRings()['hits'] > $hits + 100, keptRings()['bytes'] <= $bytes]);
}
?>
--EXPECT--
{"entries":0,"bytes":0,"hits":0,"misses":0}
[true,true]
[true,true]
