--TEST--
A constructor that runs again starts over, and one that never runs leaves an empty standard ring
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$ring = (new ReflectionClass(ConsistentHash::class))->newInstanceWithoutConstructor();
show(
    [
        $ring->getServers(),
        $ring->find('key'),
        $ring->getLayout() == Layout::standard(),
        (clone $ring)->addServer('a')->lookup('key'),
    ]
);

$ring->addServers(['a', 'b'])->lookupMany(keys(1000));
$ring->__construct(['c:1'], Layout::predis());
show([$ring->getServers(), $ring->lookup('key'), $ring->getLayout() == Layout::predis()]);
$ring->__construct();
show([$ring->getServers(), $ring->getLayout() == Layout::standard()]);

// The library keeps its targets, and so does the drop-in.
$dropIn = (new Flexihash\Flexihash())->addTarget('a');
$dropIn->__construct(new Flexihash\Hasher\Md5Hasher(), 3);
show($dropIn->addTarget('b')->getAllTargets());

abstract class Partial extends ConsistentHash
{
}

refusal(fn () => Partial::fromString('a'));
refusal(fn () => Partial::fromRows([['host' => 'a']]));
?>
--EXPECT--
[[],false,true,"a"]
[["c:1"],"c:1",true]
[[],true]
["a","b"]
Error: Cannot instantiate abstract class Partial
Error: Cannot instantiate abstract class Partial
