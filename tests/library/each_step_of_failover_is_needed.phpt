--TEST--
Each script keeps failover's promises, and breaks one when its step is taken out of a copy of the package
--FILE--
<?php

require __DIR__ . '/../support/simulation/scripts.inc';
require __DIR__ . '/../support/simulation/planting.inc';

$steps = require __DIR__ . '/../support/simulation/steps.inc';
foreach (scripts() as $script) {
    same('kept', play($script), $script);
}
same([], array_diff(scripts(), array_column($steps, 0)), 'scripts that no step needs');

$program = 'require $argv[1]; echo play($argv[2]);';
foreach ($steps as $step => [$script, $broken, $file, $changes]) {
    $result = outputWithFault($file, $changes, $program, ROOT . '/tests/support/simulation/scripts.inc', $script);
    same($broken, str_starts_with($result, $broken) ? $broken : $result, "without $step");
}
echo count($steps), " steps\n";
?>
--EXPECT--
83 steps
