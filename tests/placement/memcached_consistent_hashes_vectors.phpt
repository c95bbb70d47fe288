--TEST--
Every case of defaults/memcached-consistent-hashes.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/memcached-consistent-hashes');
?>
--EXPECT--
37 cases, 5558 answers
