--TEST--
Every case of defaults/redis-sessions.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/redis-sessions');
?>
--EXPECT--
9 cases, 1350 answers
