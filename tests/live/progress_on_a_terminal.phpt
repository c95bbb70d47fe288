--TEST--
A long run shows progress on a terminal, and erases it
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('script');
?>
--FILE--
<?php

require __DIR__ . '/../support/command.inc';

$chash = implode(' ', array_map(escapeshellarg(...), command('lookup', 'a,b')));
$slowly = "(for i in 1 2 3 4 5 6 7 8 9 10; do seq 1000; sleep 0.3; done) | $chash >/dev/null";
$screen = output(['script', '--quiet', '--return', '--command', $slowly, '/dev/null']);
show([(bool) preg_match('/\r[\d,]+ lines/', $screen), str_ends_with($screen, "\r\e[K")]);
?>
--EXPECT--
[true,true]
