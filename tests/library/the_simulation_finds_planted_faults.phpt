--TEST--
The simulation fails when one step of the protocols is taken out of a copy of the library
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$faults = [
    'no journal' => ['outages', 'Failover/Journal.php', '["$lines\n", self::MAX_BYTES]', '["\n", self::MAX_BYTES]'],
    'a stand-in without the id' => ['outages', 'Cache/KeySpace.php', "implode('.', \$outages)", "''"],
    'no clearing after a lost journal' => ['outages', 'Failover/Recovery.php', 'return $this->clear($outage, $progress);', 'continue;'],
    'a slow look at the outages' => ['outages', 'Failover/Outages.php', 'READ_AGE = 0.5', 'READ_AGE = 5'],
    'a repair with no second look' => ['resize', 'Cache/Operation/Repair.php', '$sources[$source][$name] ?? null', '$this->first[$source][$name]',
        '$offers = [];', '$offers = []; $this->first = $this->export($transfers, $report);', 'private const RESERVED', 'public $first; private const RESERVED'],
    'a write that leaves the other ring alone' => ['resize', 'Cache/Operation/Set.php', 'Deletes::inRounds($this->pool, $obsolete)', '[]'],
    'a lock on one ring' => ['resize', 'Cache/Operation/AcquireLock.php', '$plan->lockOrder()', 'array_slice($plan->writeOrder(), 0, 1)'],
    'removing out of turn' => ['races', 'Cache/Operation/Remove.php', '"turn:$first->name"', '"turn:" . mt_rand()'],
];
// A run that finds a fault ends with its hosts in the middle of their work.
ignoreLeaksOfChildren();
foreach ($faults as $fault => $parts) {
    [$scenario, $file] = $parts;
    $source = $changed = file_get_contents(ROOT . "/library/src/$file");
    foreach (array_chunk(array_slice($parts, 2), 2) as [$right, $wrong]) {
        same(1, substr_count($source, $right), "$fault: $right");
        $changed = str_replace($right, $wrong, $changed);
    }
    $autoload = '<?php require ' . var_export(ROOT . '/examples/autoload.php', true) . '; require __DIR__ . "/planted.php";';
    putenv('CHASH_AUTOLOAD=' . scratch(['autoload.php' => $autoload, 'planted.php' => $changed]) . '/autoload.php');
    $program = 'require $argv[1]; echo json_encode(simulate($argv[2], range(1, 150)));';
    $result = output([...php(), '-r', $program, ROOT . '/tests/support/simulation/scenarios.inc', $scenario]);
    echo "$fault: ", preg_match('/^"seed \d+: .*?(stale read|granted twice|login is lost|gave)/', $result, $found) ? $found[1] : $result, "\n";
}
?>
--EXPECTF--
no journal: stale read
a stand-in without the id: stale read
no clearing after a lost journal: stale read
a slow look at the outages: stale read
a repair with no second look: %r(stale read|login is lost|granted twice)%r
a write that leaves the other ring alone: %r(stale read|login is lost)%r
a lock on one ring: granted twice
removing out of turn: gave
