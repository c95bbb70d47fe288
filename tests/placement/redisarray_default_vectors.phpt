--TEST--
Every case of defaults/redisarray-default.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/redisarray-default');
?>
--EXPECT--
7 cases, 1153 answers
