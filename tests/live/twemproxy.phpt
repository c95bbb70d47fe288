--TEST--
Keys stored through twemproxy are on the memcached that its layouts, and its imported configuration, name
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('nutcracker', 'memcached');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

mt_srand(1);
// One of them is on the default port, which twemproxy leaves out of the id.
$backends = [LocalServer::memcached('127.' . random_int(64, 254) . '.' . random_int(1, 254) . '.1:11211')];
array_push($backends, ...array_map(fn () => LocalServer::memcached(), range(2, 25)));

// With 25 equal servers, each has 39 labels.
$pools = [
    ['fnv1a_64', 'ketama', 25, 1, false], ['fnv1a_64', 'ketama', 7, 9, false], ['md5', 'ketama', 3, 4, false],
    ['fnv1a_64', 'ketama', 10, 3, true], ['fnv1a_64', 'modula', 25, 4, false],
];
foreach (explode(' ', 'one_at_a_time md5 crc16 crc32 crc32a fnv1_64 fnv1a_64 fnv1_32 fnv1a_32 hsieh murmur jenkins') as $i => $hash) {
    array_push($pools, [$hash, 'ketama', 5, 3, $i % 2 === 0], [$hash, 'modula', 12, 3, $i % 2 === 1]);
}

$config = '';
$listens = $rings = $addresses = [];
foreach ($pools as $number => [$hash, $distribution, $size, $heaviest, $namedAndTagged]) {
    $listens[] = $listen = '127.0.1.' . ($number + 1) . strstr($listens[0] ?? LocalServer::freeAddress(), ':');
    $config .= "pool$number:\n  listen: $listen\n  hash: $hash\n  distribution: $distribution\n" . (
        $namedAndTagged ? "  hash_tag: \"{}\"\n" : ''
    ) . "  servers:\n";
    $weights = [];
    foreach (array_slice($backends, 0, $size) as $i => $backend) {
        // A name keeps the port that an address would lose.
        $name = $namedAndTagged ? "node$i" . ($i === 1 ? ':11211' : '') : $backend->address;
        [$weights[$name], $addresses[$name]] = [mt_rand(1, $heaviest), $backend->address];
        $config .= "    - $backend->address:$weights[$name]" . ($namedAndTagged ? " $name\n" : "\n");
    }
    $layout = Layout::twemproxy($hash, $distribution, $namedAndTagged, UNSIGNED_BYTES);
    $rings[] = new ConsistentHash($weights, $namedAndTagged ? $layout->withHashTag() : $layout);
}
$file = scratch(['pools.yml' => $config]) . '/pools.yml';
$stats = explode(':', LocalServer::freeAddress());
$proxy = new LocalServer([program('nutcracker'), '-c', $file, '-a', $stats[0], '-s', $stats[1]], end($listens));

foreach ($rings as $number => $ring) {
    $keys = preg_filter('/^/', "$number:", randomKeys(1500));
    (new MemcachedConnection($listens[$number]))->store($keys);
    findInMemcached($ring, $keys, "pool $number", $addresses);
    $imported = imported($file, '--pool', "pool$number", ...(UNSIGNED_BYTES ? ['--unsigned-bytes'] : []));
    findInMemcached($imported, $keys, "pool $number, imported", $addresses);
}
$proxy->stop();
array_map(fn ($backend) => $backend->stop(signal: 9), $backends);
echo count($rings), " pools\n";
?>
--EXPECT--
29 pools
