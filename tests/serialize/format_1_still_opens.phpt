--TEST--
Rings that were stored in format 1 open with the placement that they had
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$stored = json_decode(file_get_contents(__DIR__ . '/format1.json'), true);
foreach ($stored as $case) {
    $ring = unserialize($case['stored']);
    same($case['owners'], implode(' ', $ring->lookupMany(keys(60))), $case['layout']);
    same(
        [true, true, 1],
        [$ring->getLayout() == evaluate($case['layout']), $ring->isDown('h:2'), array_sum($ring->count)],
    );
}
echo count($stored), " rings\n";
?>
--EXPECT--
24 rings
