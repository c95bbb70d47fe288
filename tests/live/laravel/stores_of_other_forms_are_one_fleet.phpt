--TEST--
Artisan's commands count stores that differ only in serializer or compression as one fleet
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Adapter\Laravel\ApplicationKeys;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/laravel.inc';

$entry = ['driver' => 'chash', 'protocol' => 'redis', 'servers' => laravelRows(array_keys(serversFor('phpredis', 1)))];
foreach ([['compression' => 'zstd'], ['client' => 'predis']] as $options) {
    laravelCache(['plain' => $entry, 'other' => ['options' => $options] + $entry]);
    show((new ApplicationKeys(app('config'), $entry))->rival);
}
?>
--EXPECT--
null
"other"
