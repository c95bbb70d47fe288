--TEST--
fromRows reads hosts, ports, weights, zones and down marks as configuration files give them, kept or not
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Fallback\Rows;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';
require ROOT . '/library/fallback/Fallback/Rows.php';

$describe = fn ($ring) => array_map(fn ($name) => [$name, $ring->getWeight($name), $ring->getZone($name), $ring->isDown($name)], $ring->getServers());
$rows = [
    ['host' => 'a', 'port' => 11211, 'weight' => 2, 'zone' => 'east', 'down' => false],
    ['down' => 'TRUE', 'zone' => 7, 'weight' => '0.5', 'port' => '11212', 'host' => 'b', 'comment' => 'ignored'],
    ['host' => 'c', 'port' => null, 'weight' => '', 'zone' => '', 'down' => ''],
    ['d', 6379, 0],
];
show($describe(ConsistentHash::fromRows($rows)));
show((new ConsistentHash([$rows[0]]))->getZone('a:11211'));
show($describe(ConsistentHash::fromRows((fn () => yield from [['down' => 1] + $rows[0], ['a', 11211]])())));
show((new class () extends ConsistentHash {
})::fromRows([], Layout::rendezvous())::class !== ConsistentHash::class);
foreach ([['a'], [[]], [['host' => 'a', 'port' => 1.5]], [['host' => 'a', 'weight' => 'x']], [['a', 1, 'zone' => []]], [['a', 1], ['b', 1, 'down' => 'maybe']]] as $wrong) {
    refusal(fn () => ConsistentHash::fromRows($wrong));
}

// The fleets repeat, so most are kept. The rows differ in one value from those that the ring was kept for.
set_error_handler(fn ($level, $message) => throw new ErrorException($message));
$outcome = function (Closure $build) use ($describe) {
    try {
        return [$describe($ring = $build()), array_map(fn ($key) => $ring->lookupList($key, 3), keys(5))];
    } catch (Error | Exception $refusal) {
        return 'refused';
    }
};
$odd = [null, '', 0, 1, 2, -1, '1', '11211', 1.0, true, false, 'no', "on\0", 'west', ' padded', str_repeat('z', 1025), [], 4294967295, '10.0.0.1'];
mt_srand(1);
$hits = keptRings()['hits'];
for ($round = 0; $round < 4000; $round++) {
    $rows = array_map(fn ($i) => ['host' => "10.0.0.$i", 'port' => 11211, 'weight' => 1, 'zone' => 'z' . $i % 2, 'down' => false], range(1, 4));
    [$row, $column] = [mt_rand(0, 3), pick(array_keys($rows[0]))];
    match (mt_rand(0, 5)) {
        0 => $rows[$row] = array_diff_key($rows[$row], [$column => 0]),
        1 => $rows[$row] = array_reverse($rows[$row]),
        2 => (function () use (&$rows, $row, $column) {
            unset($rows[$row][$column]);
        })(),
        3 => $reference = &$rows[$row][$column],
        default => $rows[$row][$column] = pick($odd),
    };
    $layout = pick([Layout::rendezvous(), Layout::standard(4)]);
    same($outcome(fn () => Rows::addTo(new ConsistentHash([], $layout), $rows)), $outcome(fn () => ConsistentHash::fromRows($rows, $layout)), json_encode($rows));
}
same(true, keptRings()['hits'] > $hits + 3000);
?>
--EXPECT--
[["a:11211",2.0,"east",false],["b:11212",0.5,"7",true],["c",1.0,null,false],["d:6379",1.0,null,false]]
null
[["a:11211",1.0,null,false]]
true
TypeError: Row 0 must be an array, string given
ValueError: The 'host' of row 0 must be a string that is not empty
ValueError: The 'port' of row 0 must be a whole number from 0 to 65535
ValueError: The 'weight' of row 0 must be a number
ValueError: The 'zone' of row 0 must be a string
ValueError: The 'down' of row 1 must be true or false
