--TEST--
Nothing but speed passes from one request of a php-fpm worker to the next, and the worker's memory stays flat
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms(FPM);
?>
--FILE--
<?php

require __DIR__ . '/../support/live.inc';

$support = "<?php require '" . ROOT . "/tests/support/harness.inc'; require '" . ROOT . "/tests/support/kept_rings.inc';";
$folder = scratch([
    'program.php' => $support . '
        $seed = (int) $_GET["seed"];
        echo md5(json_encode(programOnNearlyAlikeFleets($seed, $rings)));
        // The shutdown function needs some room after the memory has run out.
        $reserve = str_repeat("x", 200_000);
        register_shutdown_function(function () use ($rings, &$reserve) {
            $reserve = null;
            echo json_encode($rings[0]->lookupList("key", 2));
        });
        $kept = new CHash\ConsistentHash(servers(40));
        echo $kept->lookup("key");
        if ($seed % 10 === 0) {
            trigger_error("the end", E_USER_ERROR);
        } elseif ($seed % 10 === 5) {
            // Somewhere within one of these builds, copies and edits, the memory runs out.
            ini_set("memory_limit", memory_get_usage(true) + (4 << 20) + $seed * 50);
            while (true) {
                ($more[] = new CHash\ConsistentHash(servers(40)))->addServer("x", 1 + $seed % 7)->lookup("key");
            }
        }',
    'fleets.php' => $support . '
        foreach (range($_GET["from"], $_GET["from"] + 999) as $number) {
            for ($use = 0; $use < 2; $use++) {
                (new CHash\ConsistentHash(["a", "b", "server $number"], CHash\Layout::standard(8)))->lookup("key");
            }
        }',
    'state.php' => $support . '
        preg_match("/VmRSS:\s*(\d+)/", file_get_contents("/proc/self/status"), $resident);
        show(keptRings() + ["worker" => getmypid(), "resident" => 1024 * $resident[1]]);',
]);
ignoreLeaksOfChildren();
putenv('USE_TRACKED_ALLOC=1');
// AddressSanitizer would hold back freed memory.
getenv('ASAN_OPTIONS') && putenv('ASAN_OPTIONS=' . getenv('ASAN_OPTIONS') . ':quarantine_size_mb=4');
$start = fn ($size) => startFpm($folder, opcache(['display_errors' => 0, 'log_errors' => 0]), ['chash.cache_size' => $size]);
$state = fn ($fpm) => json_decode(fastCgi($fpm, "$folder/state.php"), true);

foreach (['0', '16M', '200K'] as $size) {
    $fpm = $start($size);
    $worker = $state($fpm)['worker'];
    $answers = array_map(fn ($seed) => fastCgi($fpm, "$folder/program.php", "seed=$seed"), range(1, 2000));
    same($expected ??= $answers, $answers, $size);
    same([], preg_grep('/^[0-9a-f]{32}10\.0\.0\.\d+:11211\[.*\]$/', $answers, PREG_GREP_INVERT));
    same($worker, $state($fpm)['worker']);
    echo "$size: ", $state($fpm)['hits'] > 1000 ? 'many hits' : "{$state($fpm)['hits']} hits", "\n";
}

$fpm = $start('1M');
for ($from = 0; $from < 100_000; $from += 1000) {
    same('', fastCgi($fpm, "$folder/fleets.php", "from=$from"));
    $early = $from === 20_000 ? $state($fpm) : $early ?? null;
}
$late = $state($fpm);
same($early['worker'], $late['worker']);
near(1 << 20, $late['bytes'], 5000);
same(true, $late['resident'] < $early['resident'] + (4 << 20), "from $early[resident] to $late[resident] bytes");
echo "$late[misses] misses\n";
?>
--EXPECT--
0: 0 hits
16M: many hits
200K: many hits
200000 misses
