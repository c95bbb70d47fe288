--TEST--
Md5Hasher, and subclasses that override nothing, keep their points in the C ring
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

use Flexihash\Flexihash;
use Flexihash\Hasher\Crc32Hasher;
use Flexihash\Hasher\Md5Hasher;

require __DIR__ . '/../support/harness.inc';

class Plain extends Flexihash
{
    public $own = 1;
}

class SameCrc32 extends Crc32Hasher
{
}

class OwnCrc32 extends Crc32Hasher
{
    public function hash($string)
    {
        return crc32($string);
    }
}

$rings = [
    'default' => new Flexihash(),
    'md5' => new Flexihash(new Md5Hasher()),
    'subclass' => new Plain(),
    'global' => new \Flexihash(),
];
$rings += ['hasher subclass' => new Flexihash(new SameCrc32()), 'own hasher' => new Flexihash(new OwnCrc32())];
$targets = [...servers(100), 7, '8'];
foreach ($rings as $name => $ring) {
    $start = memory_get_usage();
    $ring->addTargets($targets, '1.0');
    for ($i = 0; $i < 1000; $i++) {
        $ring->lookupList($i, '2');
    }
    echo $name, ': ', memory_get_usage() - $start < 102 * 64 * 20 ? 'ring' : 'arrays', "\n";
}

// On the library's arrays, a lookup makes an index of 24 bytes a position, and each addition adds to them.
$ring = unserialize(serialize($rings['default']));
$start = memory_get_usage();
$ring->addTargets(keys(100))->lookup('key');
echo 'unserialized: ', memory_get_usage() - $start < 202 * 64 * 20 ? 'ring' : 'arrays', "\n";
?>
--EXPECT--
default: ring
md5: ring
subclass: ring
global: ring
hasher subclass: ring
own hasher: arrays
unserialized: ring
