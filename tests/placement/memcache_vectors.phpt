--TEST--
Every case of peers/memcache.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/memcache');
?>
--EXPECT--
10 cases, 3680 answers
