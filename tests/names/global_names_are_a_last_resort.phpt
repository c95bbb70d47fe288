--TEST--
The global names exist once a script asks for them, and the Flexihash family comes together
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$family = ['Flexihash', 'Flexihash_Hasher', 'Flexihash_Crc32Hasher', 'Flexihash_Md5Hasher', 'Flexihash_Exception'];
$defined = fn () => array_values(array_filter(
    ['ConsistentHash', 'ConsistentHashing', ...$family],
    fn ($name) => class_exists($name, false) || interface_exists($name, false),
));
show($defined());
show(preg_grep('/^(flexihash|consistenthash)[^\\\\]*$/i', get_declared_classes()));

show([(new consistenthash(['a']))::class, $defined()]);

$ring = new Flexihash(new Flexihash_Md5Hasher());
show([$ring::class, $ring instanceof Flexihash\Flexihash, $defined()]);
show(
    [
        $ring->addServer('a'),
        $ring->addServer('a'),
        $ring->addServer('b', 2),
        $ring->removeServer('a'),
        $ring->removeServer('x'),
        (string) $ring,
    ]
);
show(
    [
        (new Flexihash())->addTarget(7)->addServer('7'),
        (new Flexihash())->addServer(true),
        (new Flexihash_Md5Hasher())->hash('a'),
    ]
);
try {
    $ring->removeTarget('a');
} catch (Flexihash_Exception $thrown) {
    echo $thrown->getMessage(), "\n";
}

// Version 1 had no addServer(), so a subclass may have any of its own.
class Pool extends Flexihash
{
    protected function addServer(string $host, int $port, int $weight): void
    {
    }
}

show([(string) new Pool(), class_exists('ConsistentHashing'), class_exists('SomethingElse')]);
?>
--EXPECT--
[]
[]
["CHash\\ConsistentHash",["ConsistentHash"]]
["Flexihash",true,["ConsistentHash","Flexihash","Flexihash_Hasher","Flexihash_Crc32Hasher","Flexihash_Md5Hasher","Flexihash_Exception"]]
[true,true,true,true,true,"Flexihash{targets:[b]}"]
[true,true,"0cc175b9"]
Target 'a' does not exist.
["Pool{targets:[]}",true,false]
