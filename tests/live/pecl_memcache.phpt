--TEST--
The memcache extension places keys as its layout does
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('memcache') || exit('skip needs php-memcache');
?>
--INI--
memory_limit=-1
--FILE--
<?php

use CHash\Layout;

require __DIR__ . '/../support/live.inc';

// The extension sets a dynamic property on its own object, and frees its servers only with the request.
error_reporting(E_ALL & ~E_DEPRECATED);

compareWithClient(Layout::memcache(), function ($fleet) {
    $client = new Memcache();
    foreach (rows($fleet) as [$host, $port, $weight]) {
        $client->addServer($host, $port, false, $weight);
    }
    return $client->findServer(...);
}, moreKeys: ["with space\tand\0control", ...preg_filter('/^/', str_repeat('x', 245), keys(120))]);
?>
--EXPECT--
200 fleets
