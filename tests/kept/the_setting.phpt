--TEST--
chash.cache_size takes a size, which a script may lower and restore but not raise
--INI--
chash.cache_size=1M
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

set_error_handler(fn ($level, $message) => print "$message\n");
foreach (['64K', '1M', '2M', '-1', '0'] as $size) {
    show([ini_set('chash.cache_size', $size), ini_get('chash.cache_size')]);
}
?>
--EXPECT--
["1M","64K"]
["64K","1M"]
chash.cache_size can only be raised in php.ini or in a pool's settings
[false,"1M"]
chash.cache_size must not be negative
[false,"1M"]
["1M","0"]
