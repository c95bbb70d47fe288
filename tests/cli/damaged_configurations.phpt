--TEST--
A damaged configuration is read or refused, and never makes a reader fail
--FILE--
<?php
require __DIR__ . '/../support/harness.inc';

echo output([...php(), ROOT . '/tests/fuzz/configurations.inc', '1', '5000x']);
?>
--EXPECT--
5000 configurations
