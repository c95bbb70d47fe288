--TEST--
Every case of defaults/nginx-plain.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/nginx-plain');
?>
--EXPECT--
9 cases, 1377 answers
