--TEST--
The README's picture is what the command draws
--FILE--
<?php
require __DIR__ . '/../support/command.inc';

$file = scratch() . '/balance.svg';
output(command('balance', 'cache-1, cache-2, cache-3, cache-4 2, cache-5', '--layout', 'flexihash', '--svg', $file));
var_dump(file_get_contents($file) === file_get_contents(ROOT . '/docs/balance.svg'));
?>
--EXPECT--
bool(true)
