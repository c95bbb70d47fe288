--TEST--
The forms of an entry, and what parts entries
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$lists = [
    '',
    "# only a comment\n\n",
    "a\nb,c;d , e,\n,f",
    "a 2\nb=3\nc = .5\nd weight=4\ne Weight = 0\nf\t1.25",
    '10.0.0.1:11211:3, 10.0.0.2:11211, 10.0.0.3:11211 2, tcp://h:6379:2, tcp://h:6380',
    '[2001:db8::1]:11211, [2001:db8::2]:11211:2, [::1], [fe80::1%eth0]:1=2, 2001:db8::3, 2001:470:1::, fe80::1:2:3',
    '/var/run/a.sock 2, unix:/run/b.sock, /run/c.sock:0:3',
    "10.0.0.1#2 # a comment, with b\n  # another\nc#\t#more",
    "缓存-1 2, кеш, ذاكرة, cache-é, 😀",
    "\"my server\" 2, \"a,b;c=d #e\"=3, \"h:1:2\", \"7\", \"weight\", \"می\u{200C}خواهم\"",
    "- a\n  - b 2\n-\t\"c\"\n-d\n-\n",
    "1\n2 3\n4,5,6",
    'server',
    "\"server\"\nb",
];
foreach ($lists as $list) {
    $ring = ConsistentHash::fromString($list);
    echo implode(
        ' | ',
        array_map(fn ($name) => "<$name> " . $ring->getWeight($name), $ring->getServers()),
    ) ?: 'none', "\n";
}
?>
--EXPECT--
none
none
<a> 1 | <b> 1 | <c> 1 | <d> 1 | <e> 1 | <f> 1
<a> 2 | <b> 3 | <c> 0.5 | <d> 4 | <e> 0 | <f> 1.25
<10.0.0.1:11211> 3 | <10.0.0.2:11211> 1 | <10.0.0.3:11211> 2 | <tcp://h:6379> 2 | <tcp://h:6380> 1
<[2001:db8::1]:11211> 1 | <[2001:db8::2]:11211> 2 | <[::1]> 1 | <[fe80::1%eth0]:1> 2 | <2001:db8::3> 1 | <2001:470:1::> 1 | <fe80::1:2:3> 1
</var/run/a.sock> 2 | <unix:/run/b.sock> 1 | </run/c.sock:0> 3
<10.0.0.1#2> 1 | <c#> 1
<缓存-1> 2 | <кеш> 1 | <ذاكرة> 1 | <cache-é> 1 | <😀> 1
<my server> 2 | <a,b;c=d #e> 3 | <h:1:2> 1 | <7> 1 | <weight> 1 | <می‌خواهم> 1
<a> 1 | <b> 2 | <c> 1 | <-d> 1
<1> 1 | <2> 3 | <4> 1 | <5> 1 | <6> 1
<server> 1
<server> 1 | <b> 1
