--TEST--
Short cuts for crc32 and MD5 labels give the points of the plain function, for any template, name and count
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$functions = ['crc32' => 'crc32', 'md5' => fn ($label) => unpack('N', md5($label, true))[1]];
$labels = ['{server}{i}', '{server}-{i}', '{i}{server}', '{server}{i}{i}', '{{server}}{x}{server}#{i}', '{server}{i}.'];
$keys = keys(300);
$rings = 0;
foreach ($functions as $name => $function) {
    foreach ([...range(1, 70), 116, 119, 120, 128, 300, 1024] as $length) {
        $label = $labels[$length % 2 ? $length % 3 % 2 : intdiv($length, 2) % 6];
        $replicas = [1, 9, 10, 11, 64, 100, 101, 1000, 1001, 2050, 10_010][$length % 11];
        $servers = [str_repeat('a', $length), str_repeat('b', $length), '{i}{server}'];
        $fast = new ConsistentHash($servers, Layout::ring(Hasher::$name(), $replicas, $label));
        $plain = new ConsistentHash($servers, Layout::ring(Hasher::callback($function), $replicas, $label));
        $own = array_map(fn ($i) => strtr($label, ['{server}' => $servers[0], '{i}' => $i]), range(0, $replicas - 1));
        same($plain->lookupMany([...$keys, ...$own]), $fast->lookupMany([...$keys, ...$own]), "$name $length");
        $rings++;
    }
}
echo "$rings rings\n";

$print = Hasher::callback(fn ($label) => print "$label\n");
new ConsistentHash(['{i}'], Layout::ring($print, 2, '{{server}}{x}{i}{server'));
?>
--EXPECT--
152 rings
{{i}}{x}0{server
{{i}}{x}1{server
