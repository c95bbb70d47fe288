--TEST--
Predis 1, 2 and 3 place keys as their layouts do, on addresses and on aliases, and hash their prefix
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

stream_resolve_include_path('Predis/Autoloader.php') || exit('skip needs php-predis');
needExtensions('redis');
needPrograms('redis-server');
needFrameworks();
?>
--FILE--
<?php

require __DIR__ . '/../support/command.inc';

$php = php(['extension' => ['igbinary', 'redis']]);
// The system's own is 1.1 on Debian 12.
foreach (['Predis/Autoloader.php', vendorAutoloader('oldest'), vendorAutoloader()] as $loader) {
    echo output([...$php, ROOT . '/tests/support/predis_placement.inc', $loader]);
}
?>
--EXPECTF--
Predis %d
200 fleets
200 fleets
24 fleets
24 fleets
Predis 2
200 fleets
200 fleets
24 fleets
24 fleets
Predis 3
200 fleets
200 fleets
24 fleets
24 fleets
