--TEST--
Every case of defaults/twemproxy-names-11211.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/twemproxy-names-11211');
?>
--EXPECT--
2 cases, 300 answers
