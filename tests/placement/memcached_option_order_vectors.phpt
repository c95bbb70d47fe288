--TEST--
Every case of defaults/memcached-option-order.json holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

replayWithEachKernelSet('defaults/memcached-option-order');
?>
--EXPECT--
14 cases, 2100 answers
