--TEST--
Keys stored through twemproxy are on the memcached that its layout names
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('nutcracker', 'memcached');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Examples\MemcachedConnection;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

mt_srand(1);
// One of them is on the default port, which twemproxy leaves out of the id.
$backends = [LocalServer::memcached('127.' . random_int(64, 254) . '.' . random_int(1, 254) . '.1:11211')];
array_push($backends, ...array_map(fn () => LocalServer::memcached(), range(2, 25)));

// With 25 equal servers, each has 39 labels.
$pools = [['fnv1a_64', 25, 1, false], ['fnv1a_64', 7, 9, false], ['md5', 3, 4, false], ['fnv1a_64', 10, 3, true]];
foreach ($pools as $number => [$hash, $size, $heaviest, $namedAndTagged]) {
    $listen = LocalServer::freeAddress();
    $config = "pool:\n  listen: $listen\n  hash: $hash\n  distribution: ketama\n" . ($namedAndTagged ? "  hash_tag: \"{}\"\n" : '') . "  servers:\n";
    $weights = $addresses = [];
    foreach (array_slice($backends, 0, $size) as $i => $backend) {
        $name = $namedAndTagged ? "node$i" : $backend->address;
        [$weights[$name], $addresses[$name]] = [mt_rand(1, $heaviest), $backend->address];
        $config .= "    - $backend->address:$weights[$name]" . ($namedAndTagged ? " $name\n" : "\n");
    }
    $folder = scratch(['pool.yml' => $config]);
    $stats = explode(':', LocalServer::freeAddress());
    $proxy = new LocalServer([program('nutcracker'), '-c', "$folder/pool.yml", '-a', $stats[0], '-s', $stats[1]], $listen);

    $keys = preg_filter('/^/', "$number:", randomKeys(3000));
    (new MemcachedConnection($listen))->store($keys);
    $layout = $namedAndTagged ? Layout::twemproxy($hash)->withHashTag() : Layout::twemproxy($hash);
    foreach ((new ConsistentHash($weights, $layout))->groupByServer($keys) as $name => $own) {
        same($own, (new MemcachedConnection($addresses[$name]))->find($own), "pool $number, $name");
    }
    $proxy->stop();
    echo "$hash, $size servers\n";
}
array_map(fn ($backend) => $backend->stop(signal: 9), $backends);
?>
--EXPECT--
fnv1a_64, 25 servers
fnv1a_64, 7 servers
md5, 3 servers
fnv1a_64, 10 servers
