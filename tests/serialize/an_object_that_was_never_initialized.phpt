--TEST--
A layout or hasher that unserialize() made without its data cannot be used
--SKIPIF--
<?php

PHP_VERSION_ID < 80600 || exit('skip this PHP refuses to make such an object');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$good = (new ConsistentHash(['a']))->__serialize();

// The old C: form makes an object without calling __unserialize().
[$layout, $hasher] = @unserialize('a:2:{i:0;C:12:"CHash\Layout":0:{}i:1;C:12:"CHash\Hasher":0:{}}');
$uses = [
    fn () => new ConsistentHash([], $layout),
    fn () => ConsistentHash::fromString('', $layout),
    fn () => (new ConsistentHash())->__unserialize(['layout' => $layout] + $good),
    $layout->withHashTag(...),
    $hasher->ofMd5(...),
    fn () => $hasher->hash(''),
    fn () => serialize($hasher),
    fn () => Layout::ring($hasher),
    fn () => Layout::modulo($hasher),
    fn () => Layout::flexihash($hasher),
];
ob_start();
array_map(refusal(...), $uses);
echo implode("\n", array_unique(explode("\n", ob_get_clean()))), print_r($layout, true);
?>
--EXPECT--
CHash\Exception: This CHash\Layout is not initialized; make it with one of its static methods
CHash\Exception: Invalid serialized CHash\ConsistentHash: This CHash\Layout is not initialized; make it with one of its static methods
CHash\Exception: This CHash\Hasher is not initialized; make it with one of its static methods
CHash\Layout Object
(
)
