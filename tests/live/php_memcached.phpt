--TEST--
php-memcached places keys as its two layouts do
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('memcached') || exit('skip needs php-memcached');
?>
--FILE--
<?php

use CHash\Layout;

require __DIR__ . '/../support/live.inc';

$modes = [[true, Memcached::OPT_LIBKETAMA_COMPATIBLE, true], [false, Memcached::OPT_DISTRIBUTION, Memcached::DISTRIBUTION_CONSISTENT]];
foreach ($modes as [$compatible, $option, $value]) {
    compareWithClient(Layout::memcached($compatible), function ($fleet) use ($option, $value) {
        $client = new Memcached();
        $client->setOptions([Memcached::OPT_BINARY_PROTOCOL => true, $option => $value]);
        $client->addServers(rows($fleet));
        return fn ($key) => vsprintf('%s:%d', $client->getServerByKey($key));
    });
}
?>
--EXPECT--
200 fleets
200 fleets
