--TEST--
Predis places keys as its two layouts do
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

stream_resolve_include_path('Predis/Autoloader.php') || exit('skip needs php-predis');
?>
--FILE--
<?php

use CHash\Layout;
use Predis\Cluster\Distributor\HashRing;
use Predis\Cluster\Distributor\KetamaRing;
use Predis\Cluster\PredisStrategy;
use Predis\Connection\Factory;

require __DIR__ . '/../support/live.inc';

// Predis 1.1 is older than this PHP.
error_reporting(E_ALL & ~E_DEPRECATED);
require 'Predis/Autoloader.php';
Predis\Autoloader::register();

foreach ([false, true] as $ketama) {
    compareWithClient(Layout::predis($ketama), function ($fleet) use ($ketama) {
        // Predis 2 has moved the class.
        $class = current(array_filter(['Predis\Connection\Aggregate\PredisCluster', 'Predis\Connection\Cluster\PredisCluster'], class_exists(...)));
        $cluster = new $class(new PredisStrategy($ketama ? new KetamaRing() : new HashRing()));
        foreach ($fleet as $name => $weight) {
            $cluster->add((new Factory())->create("tcp://$name?weight=$weight"));
        }
        return fn ($key) => (string) $cluster->getConnectionByKey($key);
    }, 6379);
}

// Predis leaves cycles, which a leak checker would report.
gc_collect_cycles();
?>
--EXPECT--
200 fleets
200 fleets
