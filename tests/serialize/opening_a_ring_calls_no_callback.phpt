--TEST--
Stored data can name a function, but opening it does not call that function
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

function loud($label)
{
    echo "called with $label\n";
    return crc32($label);
}

$stored = serialize(new ConsistentHash(['a', 'b'], Layout::ring(Hasher::callback('loud'), 1)));
echo "opening\n";
$ring = unserialize($stored)->removeServer('a');
echo $ring->lookup('key'), "\n";
?>
--EXPECT--
called with a-0
called with b-0
opening
called with key
b
