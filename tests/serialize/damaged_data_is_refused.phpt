--TEST--
unserialize() checks stored data as strictly as any input
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$good = (new ConsistentHash(['a', 'b'], Layout::flexihash()))->__serialize();
$open = function ($class, array $data) {
    $text = serialize($data);
    refusal(fn () => unserialize('O:' . strlen($class) . ":\"$class\"" . substr($text, 1)));
};
$withServer = fn ($row, $layout = null) => [
    'servers' => [$good['servers'][0], $row],
    'layout' => $layout ?? $good['layout'],
] + $good;
$rings = [
    [],
    ['version' => 3] + $good,
    ['layout' => new stdClass()] + $good,
    ['extra' => 1] + $good,
    ['properties' => ["\0broken" => 1]] + $good,
    $withServer('b'),
    $withServer(['name' => 'b']),
    $withServer(['name' => 'b', 'weight' => 1, 'down' => 'yes']),
    $withServer(['name' => 'a', 'weight' => 1]),
    $withServer(['name' => '', 'weight' => 1]),
    $withServer(['name' => 'b', 'weight' => NAN]),
    $withServer(['name' => 'b', 'weight' => 2 ** 18]),
    $withServer(['name' => 'b', 'weight' => 1, 'cleared' => [64]]),
    $withServer(['name' => 'b', 'weight' => 1, 'cleared' => [2, 2]]),
    $withServer(['name' => 'b', 'weight' => 1, 'cleared' => [1]], Layout::standard()),
    $withServer(['name' => 'b', 'weight' => 1], Layout::flexihash(Hasher::callback('crc32'))),
];
foreach ($rings as $data) {
    set_error_handler(fn () => true, E_NOTICE);
    $open(ConsistentHash::class, $data);
}

$layout = Layout::standard()->__serialize();
foreach (
    [
    ['factory' => 'withHashTag'],
    ['arguments' => []],
    ['arguments' => ['replicas' => '5']],
    ['arguments' => ['replicas' => 0]],
    ['hashTag' => '{'],
    ['ofMd5' => 1],
    ] as $change
) {
    $open(Layout::class, $change + $layout);
}
$open(Hasher::class, ['ofMd5' => 2 ** 40] + Hasher::md5()->__serialize());
$open(Hasher::class, ['arguments' => ['hash' => 'nothing']] + Hasher::callback('crc32')->__serialize());
refusal(fn () => Layout::standard()->__unserialize($layout));
?>
--EXPECT--
CHash\Exception: Invalid serialized CHash\ConsistentHash: it has no format version
CHash\Exception: Serialized CHash\ConsistentHash has format version 3, and this release of chash reads up to version 2; upgrade the extension
CHash\Exception: Invalid serialized CHash\ConsistentHash: it must have a layout, servers and properties, and no more
CHash\Exception: Invalid serialized CHash\ConsistentHash: it must have a layout, servers and properties, and no more
CHash\Exception: Invalid serialized CHash\ConsistentHash: a property has a malformed name
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server is no array
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server lacks a name or a weight, or has a field that it should not
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server lacks a name or a weight, or has a field that it should not
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server is repeated
CHash\Exception: Invalid serialized CHash\ConsistentHash: A server name must not be empty
CHash\Exception: Invalid serialized CHash\ConsistentHash: The weight of server "b" must be finite and not negative, NAN given
CHash\Exception: Invalid serialized CHash\ConsistentHash: Server "b" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server's cleared points are not its own
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server's cleared points are not its own
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server lacks a name or a weight, or has a field that it should not
CHash\Exception: Invalid serialized CHash\ConsistentHash: a server does not have a position for each of its points
CHash\Exception: Invalid serialized CHash\Layout: it names no factory that this release has
CHash\Exception: Invalid serialized CHash\Layout: its arguments are not those of its factory
CHash\Exception: Invalid serialized CHash\Layout: its arguments are not those of its factory
CHash\Exception: Invalid serialized CHash\Layout: CHash\Layout::standard(): Argument #1 ($replicas) must be from 1 to the limit of 16777216 points, 0 given
CHash\Exception: Invalid serialized CHash\Layout: its hashTag is out of range
CHash\Exception: Invalid serialized CHash\Layout: it has an unknown field
CHash\Exception: Invalid serialized CHash\Hasher: its ofMd5 is out of range
CHash\Exception: Invalid serialized CHash\Hasher: CHash\Hasher::callback(): Argument #1 ($hash) must be a valid callback, function "nothing" not found or invalid function name
CHash\Exception: Invalid serialized CHash\Layout: the object is initialized already, and cannot change
