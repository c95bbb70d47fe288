--TEST--
The global names, the drop-in and stored rings hold for 50 requests each in one php-fpm worker, under each setting
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms(FPM);
needExtensions('apcu', 'igbinary', 'msgpack');
?>
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/live.inc';
require __DIR__ . '/../support/name_scenarios.inc';

$rings = array_map(fn ($layout) => new ConsistentHash(servers(5), $layout), array_values(layouts()));
// A clone shares its Layout object, so the serializers meet that twice.
$rings[] = clone $rings[1];
$owners = md5(json_encode(array_map(fn ($ring) => $ring->lookupMany(range(1, 20)), $rings)));
$stored = scratch([
    'igbinary' => igbinary_serialize($rings),
    'msgpack' => msgpack_pack($rings),
    'php' => serialize($rings),
]);
$check = "echo md5(json_encode(array_map(fn (\$ring) => \$ring->lookupMany(range(1, 20)), \$rings))),
    json_encode(\$rings == unserialize(file_get_contents('$stored/php')));";
$scenarios = [
    ...nameScenarios(),
    ["\$rings = igbinary_unserialize(file_get_contents('$stored/igbinary')); $check", "{$owners}true"],
    [
        "CHash\\Search::After; \$rings = igbinary_unserialize(file_get_contents('$stored/igbinary')); $check",
        "{$owners}true",
    ],
    ["\$rings = msgpack_unpack(file_get_contents('$stored/msgpack')); $check", "{$owners}true"],
    ["\$rings = apcu_entry('rings', fn () => unserialize(file_get_contents('$stored/php'))); $check", "{$owners}true"],
    [
        'echo json_encode([array_column(CHash\Collision::cases(), "name"), CHash\Arithmetic::Float->name]);',
        '[["Share","Replace","Keep"],"Float"]',
    ],
];
$folder = scenarioFolder($scenarios);
file_put_contents("$folder/session.php", '<?php
    $_SESSION["ring"] ??= (new Flexihash())->addTargets(["a", "b", "c"]);
    try { $_SESSION["ring"]->removeTarget("x"); } catch (Flexihash_Exception) { echo $_SESSION["ring"]->lookup("k"); }
    echo (new ConsistentHash(["a", "b", "c"]))->lookup("k"), getmypid();');
$inSession = (new Flexihash())->addTargets(['a', 'b', 'c'])->lookup('k') . (
    new ConsistentHash(['a', 'b', 'c'])
)->lookup('k');

$jit = ['opcache.jit_buffer_size' => '16M'];
$setups = [
    'no opcache' => [[], []],
    'opcache' => [opcache(), []],
    'opcache off in the pool' => [opcache(), ['opcache.enable' => 'off']],
    'only the file cache' => [opcache(['opcache.file_cache' => scratch(), 'opcache.file_cache_only' => 1]), []],
    'no interned strings' => [opcache(['opcache.interned_strings_buffer' => 0]), []],
    'tracing JIT' => [opcache(['opcache.jit' => 'tracing'] + $jit), []],
    'function JIT' => [opcache(['opcache.jit' => 'function'] + $jit), []],
    'APCu with igbinary' => [opcache(['apc.serializer' => 'igbinary']), []],
    'loaded by the pool' => [[], ['extension' => extensionFile()]],
    'loaded by the pool, with opcache' => [opcache(), ['extension' => extensionFile()]],
];
$common = ['extension' => ['apcu', 'igbinary', 'msgpack'], 'session.auto_start' => 1, 'session.save_path' => scratch()];
ignoreLeaksOfChildren();
foreach ($setups as $name => [$settings, $pool]) {
    $fpm = startFpm($folder, $settings + $common, $pool);
    $visit = fn ($script, $session) => fastCgi(
        $fpm,
        "$folder/$script.php",
        '',
        ['HTTP_COOKIE' => "PHPSESSID=$session"],
    );
    $worker = substr($visit('session', 'ring'), strlen($inSession));
    for ($round = 0; $round < 50; $round++) {
        foreach ($scenarios as $number => [$code, $expected]) {
            same($expected, $visit($number, 'empty'), "$name, round $round: $code");
        }
        same($inSession . $worker, $visit('session', 'ring'), "$name, round $round");
    }
    for ($round = 0; $round < 50; $round++) {
        same($inSession . $worker, $visit('session', 'ring'), "$name, in a row");
    }
    $fpm->stop();
}
echo count($setups), ' settings, ', count($scenarios), " scenarios\n";
?>
--EXPECT--
10 settings, 36 scenarios
