--TEST--
Global names work over many requests of php-fpm, with opcache, preloading and JIT, and memory stays flat
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('php-fpm' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION);
?>
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/live.inc';

$folder = scratch([
    'pool.php' => '<?php class Pool extends Flexihash {} class Ring extends ConsistentHash {}
        function owner(Flexihash $a, ConsistentHash $b, $key) { return $a->lookup($key) . " " . $b->lookup($key); }',
    'preload.php' => '<?php require __DIR__ . "/pool.php"; (new Pool())->addTarget("a")->lookup("k");',
    // Here pool.php is compiled while the names exist, which must not bind it to them for good.
    'first.php' => '<?php new Flexihash(); new ConsistentHash(); require_once __DIR__ . "/pool.php"; echo "ok";',
    'index.php' => '<?php class_exists("Pool", false) || require __DIR__ . "/pool.php";
        $servers = explode(",", "a,b,c,d");
        [$pool, $ring] = [(new Pool())->addTargets($servers), new Ring($servers)];
        for ($i = 0, $all = ""; $i < 150; $i++) { $all .= owner($pool, $ring, "$_GET[n]:$i"); }
        try { $pool->removeTarget("x"); } catch (Flexihash_Exception) { echo crc32($all); }',
    'own.php' => '<?php spl_autoload_register(fn ($c) => eval("class $c { const OWN = \'own\'; }")); echo Flexihash::OWN, ConsistentHash::OWN;',
    'status.php' => '<?php preg_match("/VmRSS:\s*(\d+)/", file_get_contents("/proc/self/status"), $rss);
        $status = function_exists("opcache_get_status") ? opcache_get_status(false) : [];
        echo json_encode([getmypid(), (int) $rss[1], $status["jit"]["on"] ?? false, isset($status["preload_statistics"])]);',
]);
ignoreLeaksOfChildren();
$user = trim(output(['id', '-un']));
$opcache = opcache();
$jit = ['opcache.jit_buffer_size' => '16M'] + $opcache;
$preload = ['opcache.preload' => "$folder/preload.php", 'opcache.preload_user' => $user];
$setups = [
    'no opcache' => [[], 200],
    'opcache' => [$opcache, 200],
    'tracing JIT' => [['opcache.jit' => 'tracing'] + $jit, 10_000],
    'function JIT' => [['opcache.jit' => 'function'] + $jit, 200],
    'preloading' => [['opcache.jit' => 'tracing'] + $preload + $jit, 1000],
    'preloading, always' => [['chash.global_names' => 'always'] + $preload + $opcache, 200],
];

$servers = ['a', 'b', 'c', 'd'];
[$pool, $ring] = [(new Flexihash\Flexihash())->addTargets($servers), new ConsistentHash($servers)];
$expected = fn ($n) => (string) crc32(
    implode(array_map(fn ($i) => "{$pool->lookup("$n:$i")} {$ring->lookup("$n:$i")}", range(0, 149)))
);

foreach ($setups as $name => [$settings, $requests]) {
    $fpm = startFpm($folder, $settings);
    $preloads = isset($settings['opcache.preload']);
    $preloads || same('ok', fastCgi($fpm, "$folder/first.php"), $name);
    for ($n = 0; $n < $requests; $n++) {
        same($expected($n), fastCgi($fpm, "$folder/index.php", "n=$n"), "$name, request $n");
        // An application with classes of these names shares the worker.
        $preloads || $n % 50 || same('ownown', fastCgi($fpm, "$folder/own.php"), $name);
        if ($n <= $requests / 5 && $n % 20 === 0) {
            $early = json_decode(fastCgi($fpm, "$folder/status.php"));
        }
    }
    $late = json_decode(fastCgi($fpm, "$folder/status.php"));
    same($early[0], $late[0], 'the same worker');
    // AddressSanitizer holds on to freed memory.
    getenv('ASAN_OPTIONS') || near($early[1], $late[1], 256, "$name: resident kilobytes");
    show([$name, 'jit' => $late[2], 'preloaded' => $late[3]]);
    $fpm->stop();
}
?>
--EXPECT--
{"0":"no opcache","jit":false,"preloaded":false}
{"0":"opcache","jit":false,"preloaded":false}
{"0":"tracing JIT","jit":true,"preloaded":false}
{"0":"function JIT","jit":true,"preloaded":false}
{"0":"preloading","jit":true,"preloaded":true}
{"0":"preloading, always","jit":false,"preloaded":true}
