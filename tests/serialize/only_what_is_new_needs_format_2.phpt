--TEST--
What the first release could hold is written as it wrote it, and the rest in format 2
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

foreach (json_decode(file_get_contents(__DIR__ . '/format1.json'), true) as $case) {
    same($case['stored'], serialize(unserialize($case['stored'])), $case['layout']);
}
$formats = fn ($ring) => [$ring->__serialize()['version'], $ring->getLayout()->__serialize()['version']];
foreach (
    [
    "twemproxy('md5', 'ketama', false)",
    'memcached(hash: null)',
    'ring(Hasher::md5(), firstIndex: 0)',
    "twemproxy('murmur')",
    'nginx(false)',
    'rendezvous()',
    'modulo(Hasher::md5()->bits(0, 8))',
    ] as $layout
) {
    show([$layout, ...$formats(new ConsistentHash(['a'], evaluate("Layout::$layout")))]);
}
$ring = (new ConsistentHash(['a']))->setZone('a', 'eu');
show([$formats($ring), $formats($ring->setZone('a', null))]);

foreach ($stored = json_decode(file_get_contents(__DIR__ . '/format2.json'), true) as $case) {
    $ring = unserialize($case['stored']);
    same(
        [$case['lists'], true],
        [
            implode(' ', array_map(fn ($key) => implode(',', $ring->lookupList($key, 2)), keys(30, ''))),
            $ring->getLayout() == evaluate($case['layout']),
        ],
        $case['layout'],
    );
}
echo count($stored), " rings in format 2\n";
?>
--EXPECT--
["twemproxy('md5', 'ketama', false)",1,1]
["memcached(hash: null)",1,1]
["ring(Hasher::md5(), firstIndex: 0)",1,1]
["twemproxy('murmur')",2,2]
["nginx(false)",2,2]
["rendezvous()",2,2]
["modulo(Hasher::md5()->bits(0, 8))",2,2]
[[2,1],[1,1]]
15 rings in format 2
