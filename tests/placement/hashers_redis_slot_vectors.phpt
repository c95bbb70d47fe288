--TEST--
Every case of defaults/hashers-redis-slot.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/hashers-redis-slot');
?>
--EXPECT--
1 cases, 151 answers
