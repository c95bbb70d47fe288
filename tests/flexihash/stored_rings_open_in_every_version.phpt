--TEST--
A ring stored where the version is not known opens in each, and an opened ring goes on as it began
--FILE--
<?php

use Flexihash\Flexihash;
use Flexihash\Hasher\Md5Hasher;

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/flexihash/model_of.inc';

$hasher = 'class Own implements Flexihash\Hasher\HasherInterface { public function hash($string): int { return crc32("+$string"); } }';
eval($hasher);
$owners = fn ($ring) => array_map($ring->lookup(...), keys(2000));
foreach (['3.0.0', '4.0.0'] as $version) {
    $folder = scratch(['library.php' => modelSource($version)]);
    foreach ([null, new Own()] as $each) {
        $ring = (new Flexihash($each))->addTargets(['10.0.0.1', '10.0.0.11', 'c', 'd'])->removeTarget('10.0.0.11');
        $expected = $owners($ring);
        $host = "require '$folder/library.php'; $hasher \$ring = unserialize(stream_get_contents(STDIN));
            echo serialize([array_map(fn (\$i) => \$ring->lookup(\"key:\$i\"), range(1, 2000)), \$ring]);";
        [$theirs, $returned] = unserialize(output([...php(['chash.flexihash' => 0]), '-r', $host], serialize($ring)));
        same([$expected, $expected], [$theirs, $owners($returned)], $version);
        same(
            $owners($ring->removeTarget('c')),
            unserialize(
                output([...php(['chash.flexihash' => 0]), '-r', $host], serialize($returned->removeTarget('c')))
            )[0],
        );
    }
    echo "$version\n";
}

// Version 4's two further properties come and go.
serialize(
    $returned = unserialize(
        output(
            [
                ...php(['chash.flexihash' => 0]),
                '-r',
                "require '$folder/library.php'; echo serialize(new Flexihash\\Flexihash());",
            ]
        )
    )
);
same('a', unserialize(serialize($returned->addTarget('a')))->lookup('key'));

$ring = (new Flexihash(new Md5Hasher()))->addTargets(['a', 'b', 'c']);
$stored = serialize($ring);
ini_set('chash.flexihash_version', '2.0.0');
show(
    [
        $owners($ring) === $owners(unserialize($stored)),
        $owners($ring) === $owners((new Flexihash(new Md5Hasher()))->addTargets(['a', 'b', 'c'])),
    ]
);

// Positions that are not the hasher's keep the ring on the library's arrays.
$stored = serialize((new Flexihash(null, 1))->addTargets(['a', 'b']));
$ring = unserialize(preg_replace('/(?<=ToTarget";)a:2:{.*?}/', 'a:2:{i:0;s:1:"a";i:4294967295;s:1:"b";}', $stored));
show(array_count_values($owners($ring)));
show(ini_set('chash.flexihash_version', 'auto') && @ini_set('chash.flexihash_version', 'newest'));
?>
--EXPECT--
3.0.0
4.0.0
[true,false]
{"b":2000}
false
