--TEST--
Code that asks for a global name in order to declare its own gets its own, and other code gets ours
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needOpcache();
?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/../support/live.inc';
require __DIR__ . '/../support/name_scenarios.inc';

ignoreLeaksOfChildren();
$folder = scenarioFolder(nameScenarios());
$jit = ['opcache.jit_buffer_size' => '16M'];
$setups = [
    'no opcache' => ['opcache.enable' => 0],
    'opcache' => opcache(),
    'no optimizer' => opcache(['opcache.optimization_level' => 0]),
    'tracing JIT' => opcache(['opcache.jit' => 'tracing'] + $jit),
    'hot functions' => opcache(['opcache.jit' => 1235] + $jit),
];
foreach ($setups as $name => $settings) {
    $address = LocalServer::freeAddress();
    $server = new LocalServer([...php($settings), '-S', $address, '-t', $folder], $address);
    for ($round = 0; $round < 5; $round++) {
        foreach (nameScenarios() as $number => [$code, $expected]) {
            same($expected, @file_get_contents("http://$address/$number.php"), "$name: $code");
        }
    }
    $server->stop();
}
echo count(nameScenarios()), " scenarios\n";
?>
--EXPECT--
31 scenarios
