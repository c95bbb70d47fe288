--TEST--
Every case of peers/memcached-consistent.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/memcached-consistent');
?>
--EXPECT--
10 cases, 3670 answers
