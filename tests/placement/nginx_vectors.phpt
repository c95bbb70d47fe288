--TEST--
Every case of peers/nginx.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/nginx');
?>
--EXPECT--
8 cases, 2920 answers
