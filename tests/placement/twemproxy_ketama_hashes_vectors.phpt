--TEST--
Every case of defaults/twemproxy-ketama-hashes.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/twemproxy-ketama-hashes');
?>
--EXPECT--
42 cases, 6300 answers
