--TEST--
Every case of defaults/memcached-modula.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/memcached-modula');
?>
--EXPECT--
37 cases, 5550 answers
