--TEST--
Every method refuses arguments of the wrong type and number
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$ring = new ConsistentHash(['a']);
$checked = 0;
foreach ([$ring, Layout::standard(), Hasher::md5()] as $object) {
    foreach ((new ReflectionClass($object))->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
        foreach ([[STDIN, STDIN], array_fill(0, 6, 1), [STDIN]] as $arguments) {
            try {
                $object->{$method->name}(...$arguments);
                echo "$method->name accepted them\n";
            } catch (TypeError) {
                $checked++;
            }
        }
    }
}
same(['a'], $ring->getServers());
echo $checked > 100 ? "all refused\n" : "only $checked calls\n";
?>
--EXPECT--
all refused
