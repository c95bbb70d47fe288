--TEST--
chash diff tells what moves, the least that could, and which keys
--FILE--
<?php

require __DIR__ . '/../support/command.inc';

printRun(['diff', 'a,b,c', 'a,b,c,d']);
printRun(['diff', 'a,b', 'b,a', '--json']);
printRun(['diff', 'a,b', 'a,b,c', '--layout', 'modulo']);
printRun(['diff', 'a,b', 'a,b', '--layout', 'flexihash', '--new-layout', 'standard']);
printRun(['diff', 'a,b', 'a,b,c', '--keys', '-'], implode("\n", keys(8)));
printRun(['diff', 'a,b', 'a,b,c', '--keys', '-', '--json'], implode("\n", keys(8)));
printRun(['diff', 'a,b', 'a,b,c', '--keys', '-']);
echo substr(output(command('diff', implode(',', servers(30)), implode(',', servers(31)))), -44);

$keys = keys(20_000);
[$old, $new] = [new CHash\ConsistentHash(['a', 'b']), new CHash\ConsistentHash(['b', 'c'])];
$listed = json_decode(output(command('diff', 'a,b', 'b,c', '--keys', '-', '--json'), implode("\n", $keys)), true);
same(
    array_values(array_filter($keys, fn ($key) => $old->lookup($key) !== $new->lookup($key))),
    array_column($listed['keys'], 'key'),
);
?>
--EXPECT--
$ chash diff a,b,c a,b,c,d
Moves: 25.61% of the keys (exact)
Least: 25.61% must move to give the servers their new shares

10.04%  a  ->  d
 8.84%  b  ->  d
 6.73%  c  ->  d
$ chash diff a,b b,a --json
{"moved":0.0,"least":0.0,"sampleKeys":null,"flows":[]}
$ chash diff a,b a,b,c --layout modulo
Moves: 66.67% of the keys (exact)
Least: 33.33% must move to give the servers their new shares

16.67%  a  ->  b
16.67%  a  ->  c
16.67%  b  ->  a
16.67%  b  ->  c
$ chash diff a,b a,b --layout flexihash --new-layout standard
Moves: 50.24% of the keys (from 500,000 made-up keys)
Least: 7.88% must move to give the servers their new shares

29.06%  b  ->  a
21.18%  a  ->  b
$ chash diff a,b a,b,c --keys -
key:1<tab>b<tab>c
key:2<tab>a<tab>c
key:5<tab>a<tab>c
! Moves: 37.50% of the keys (from 8 keys)
! Least: 37.50% must move to give the servers their new shares

! 25.00%  a  ->  c
! 12.50%  b  ->  c
$ chash diff a,b a,b,c --keys - --json
{"keys":[{"key":"key:1","from":"b","to":"c"},
{"key":"key:2","from":"a","to":"c"},
{"key":"key:5","from":"a","to":"c"}],"moved":0.375,"least":0.375,"sampleKeys":8,"flows":[{"from":"a","to":"c","share":0.25},{"from":"b","to":"c","share":0.125}]}
$ chash diff a,b a,b,c --keys -
! chash: standard input has no keys
exit 1
11
and 10 smaller flows, which --json lists
