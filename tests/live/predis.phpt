--TEST--
Predis places keys as its layouts do, on addresses and on aliases, and hashes its prefix
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

stream_resolve_include_path('Predis/Autoloader.php') || exit('skip needs php-predis');
extension_loaded('redis') || exit('skip needs php-redis');
needPrograms('redis-server');
?>
--FILE--
<?php

use CHash\ConsistentHash;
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

// Predis 2 has moved the class.
$class = current(
    array_filter(
        ['Predis\Connection\Aggregate\PredisCluster', 'Predis\Connection\Cluster\PredisCluster'],
        class_exists(...),
    )
);
$newCluster = fn ($ketama, $callback) => new $class(
    new PredisStrategy($ketama ? new KetamaRing($callback) : new HashRing(128, $callback))
);
$alias = fn ($connection) => $connection->getParameters()->alias;

foreach ([false, true] as $named) {
    foreach ([false, true] as $ketama) {
        compareWithClient(Layout::predis($ketama, $named), function ($fleet) use ($newCluster, $ketama, $named, $alias) {
            $cluster = $newCluster($ketama, $named ? $alias : null);
            foreach (array_keys($fleet) as $i => $name) {
                $address = $named ? '127.0.0.1:' . ($i + 1) : $name;
                $cluster->add((new Factory())->create("tcp://$address?weight=$fleet[$name]&alias=$name"));
            }
            return fn ($key) => $alias($cluster->getConnectionByKey($key));
        }, 6379, step: $named ? 9 : 1);
    }
}

$servers = array_map(startRedis(...), array_fill(0, 3, scratch()));
$addresses = array_combine(['one', 'two', 'three'], array_column($servers, 'address'));
$keys = randomKeys(300);

$client = new Predis\Client(
    preg_filter('/^/', 'tcp://', array_values($addresses)),
    ['prefix' => 'app:', 'cluster' => 'predis'],
);
array_map(fn ($key) => $client->set($key, 'stored'), $keys);
findInRedis(new ConsistentHash(array_values($addresses), Layout::predis()), preg_filter('/^/', 'app:', $keys));

$cluster = $newCluster(false, $alias);
foreach ($addresses as $name => $address) {
    connectToRedis($address)->flushDb();
    $cluster->add((new Factory())->create("tcp://$address?alias=$name"));
}
$client = new Predis\Client($cluster);
array_map(fn ($key) => $client->set($key, 'stored'), $keys);
findInRedis(new ConsistentHash(array_keys($addresses), Layout::predis(named: true)), $keys, addresses: $addresses);

// Predis leaves cycles, which a leak checker would report.
unset($client, $cluster);
gc_collect_cycles();
?>
--EXPECT--
200 fleets
200 fleets
24 fleets
24 fleets
