--TEST--
On one position twemproxy's layout prefers the smaller id of equal length, in any order of addition
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

// A label as a key lands on the first of its four points.
$labels = [];
for ($server = 1000; !isset($pair); $server++) {
    for ($i = 0; $i < 40; $i++) {
        $first = $labels[substr(md5("n$server-$i"), 0, 8)] ??= ["n$server", "n$server-$i"];
        if ($first[0] !== "n$server") {
            [$pair, $key] = [[$first[0], "n$server"], $first[1]];
        }
    }
}
foreach (STRATEGIES as $scans) {
    useStrategy($scans);
    same($pair, (new ConsistentHash($pair, Layout::twemproxy('md5')))->lookupList($key, 2));
    same($pair, (new ConsistentHash(array_reverse($pair), Layout::twemproxy('md5')))->lookupList($key, 2));
    // These two have one id.
    same('a:11211', (new ConsistentHash(['a:11211', 'a'], Layout::twemproxy()))->lookup('key'));
}
show($pair);
?>
--EXPECT--
["n2166","n2797"]
