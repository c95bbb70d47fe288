--TEST--
Every case of peers/twemproxy.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('peers/twemproxy');
?>
--EXPECT--
10 cases, 3680 answers
