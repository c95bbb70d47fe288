--TEST--
An application's own class of a global name wins, however it is loaded
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$folder = scratch([
    'Flexihash.php' => '<?php class Flexihash implements Flexihash_Hasher { function hash($s) {} }',
    'ConsistentHash.php' => '<?php class ConsistentHash {}',
]);
$autoload = "spl_autoload_register(fn (\$c) => is_file(\"$folder/\$c.php\") && require \"$folder/\$c.php\");";
$report = 'foreach (["ConsistentHash", "Flexihash", "Flexihash_Exception"] as $c)
    echo class_exists($c) ? ((new ReflectionClass($c))->isInternal() ? "chash " : "own ") : "none ";';
$scripts = [
    'declared' => [[], 'class ConsistentHash {} class Flexihash {}'],
    'autoloaded' => [[], $autoload],
    'autoloaded after a sibling' => [[], "$autoload new Flexihash_Md5Hasher();"],
    'an autoloader that throws' => [[], 'spl_autoload_register($f = fn () => throw new Exception());
        try { new Flexihash(); } catch (Exception) { echo (int) class_exists("Flexihash", false), " "; } spl_autoload_unregister($f);'],
    'always' => [
        ['chash.global_names' => 'always'],
        "$autoload echo (int) class_exists('Flexihash_Exception', false), ' ';",
    ],
    'off' => [['chash.global_names' => 'off'], 'new Flexihash\Flexihash();'],
    'no Flexihash' => [['chash.flexihash' => 0], 'echo (int) class_exists("Flexihash\Flexihash"), " ";'],
    'always, no Flexihash' => [['chash.global_names' => 'always', 'chash.flexihash' => 0], ''],
];
foreach ($scripts as $name => [$settings, $code]) {
    echo "$name: ", trim(output([...php($settings), '-r', $code . $report])), "\n";
}
?>
--EXPECT--
declared: own own chash
autoloaded: own own chash
autoloaded after a sibling: own own chash
an autoloader that throws: 0 chash chash chash
always: 1 chash chash chash
off: none none none
no Flexihash: 0 chash none none
always, no Flexihash: chash none none
