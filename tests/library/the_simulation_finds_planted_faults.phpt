--TEST--
The random simulation fails when one step of the protocols is taken out of a copy of the library
--FILE--
<?php

require __DIR__ . '/../support/simulation/planting.inc';

$faults = [
    'no journal' => ['outages', 'Failover/Noting.php', ['if (!$note->isClear) {' => 'if (false) {']],
    'a stand-in without the id' => ['outages', 'Cache/KeySpace.php', ["implode('.', \$outages)" => "''"]],
    'no clearing after a lost journal' => ['outages', 'Failover/ServerReturn.php', ['? $outage->journal->prefixes :' => '? [] :']],
    'a slow look at the outages' => ['outages', 'Failover/Failover.php', ['READ_AGE = 0.5' => 'READ_AGE = 5']],
    'a repair with no second look' => ['resize', 'Cache/Operation/Repair.php', [
        '$sources[$source][$name] ?? null' => '$this->first[$source][$name]',
        '$offers = [];' => '$offers = []; $this->first = $this->export($transfers, $report);',
        'private const RESERVED' => 'public $first; private const RESERVED',
    ]],
    'a write that leaves the other ring alone' => ['resize', 'Cache/Operation/Set.php', ['Deletes::inRounds($this->pool, $obsolete)' => '[]']],
    'a lock on one ring' => ['resize', 'Cache/Operation/AcquireLock.php', ['$plan->lockOrder()' => 'array_slice($plan->writeOrder(), 0, 1)']],
    'a computed value that is stored in any case' => ['leasesInAResize', 'Cache/Operation/Replace.php', [
        '[$this->expected[$id][1], $replacement]' => '$replacement',
        'Verb::Swap' => 'Verb::Set',
    ]],
    'removing out of turn' => ['races', 'Cache/Operation/Remove.php', ['"turn:$first->name"' => '"turn:" . mt_rand()']],
];
$program = 'require $argv[1]; echo json_encode(simulate($argv[2], range(1, 150)));';
foreach ($faults as $fault => [$scenario, $file, $changes]) {
    $result = outputWithFault($file, $changes, $program, ROOT . '/tests/support/simulation/scenarios.inc', $scenario);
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
a computed value that is stored in any case: stale read
removing out of turn: gave
