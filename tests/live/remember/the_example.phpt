--TEST--
The example of a stampede computes its value once with remember
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

ignoreLeaksOfChildren();
echo output([...php(['extension' => [...MEMCACHED, 'posix']]), ROOT . '/examples/stampede.php']);
?>
--EXPECTF--
get, then set  32 processes, computations: %d
remember       32 processes, computations: 1
