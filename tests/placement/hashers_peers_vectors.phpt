--TEST--
Every case of defaults/hashers-peers.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/hashers-peers');
?>
--EXPECT--
10 cases, 1500 answers
