<?php

/** Compares the Predis that the argument loads with its layouts. */

use CHash\ConsistentHash;
use CHash\Layout;
use Predis\Cluster\Distributor\HashRing;
use Predis\Cluster\Distributor\KetamaRing;
use Predis\Cluster\PredisStrategy;
use Predis\Connection\Factory;
use Predis\Connection\Parameters;

require __DIR__ . '/live.inc';

// Predis 1.1 is older than this PHP.
error_reporting(E_ALL & ~E_DEPRECATED);
require $argv[1];
Predis\Autoloader::register();
echo 'Predis ', (int) Predis\Client::VERSION, "\n";

// Predis 2 has moved the class.
$class = current(
    array_filter(
        ['Predis\Connection\Aggregate\PredisCluster', 'Predis\Connection\Cluster\PredisCluster'],
        class_exists(...),
    )
);
$newCluster = function ($ketama, $callback) use ($class) {
    $strategy = new PredisStrategy($ketama ? new KetamaRing($callback) : new HashRing(128, $callback));
    return (int) Predis\Client::VERSION < 3 ? new $class($strategy) : new $class(new Parameters(), $strategy);
};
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
