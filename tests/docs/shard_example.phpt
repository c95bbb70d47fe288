--TEST--
The first example shards its own sample, or a file of keys
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$example = [...php(), ROOT . '/examples/shard.php'];
echo output($example);
echo strstr(output([...$example, '-'], "\u{FEFF}" . implode("\r\n", keys(1000))), 'Adding');
show(run([...$example, 'no such file']));
show(run([...$example, '-']));
?>
--EXPECT--
Server    4 servers  5 servers
cache-1      24,937     19,284
cache-2      23,635     19,480
cache-3      27,175     20,367
cache-4      24,253     21,228
cache-5           0     19,641

Adding cache-5 moved 19,641 of 100,000 keys (19.6%). Its fair share is 20%, and hash % n would move 80%.
Adding cache-5 moved 185 of 1,000 keys (18.5%). Its fair share is 20%, and hash % n would move 80%.
[1,"","shard: no such file: No such file or directory\n"]
[1,"","shard: there are no keys\n"]
