--TEST--
Loaded by dl(), with and without opcache, it works and leaves the classes of the script alone
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needOpcache();
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$use = 'dl("chash");
    foreach ([CHash\Layout::ketama(), CHash\Layout::ring(CHash\Hasher::md5()), (new ConsistentHash(["a"]))->getLayout()] as $layout) {
        for ($i = 0; $i < 50; $i++) { $copy = unserialize(serialize($layout)); print_r($copy, true); }
        echo (new ConsistentHash(["a", "b"], $copy))->lookup("key"), " ";
    }
    foreach (["Flexihash", "Flexihash\Flexihash"] as $class) {
        echo (new ReflectionClass($class))->isInternal() ? unserialize(serialize((new $class())->addTarget("c")))->lookup("key") : "own", " ";
    }';
$scripts = [
    '' => $use,
    ', own class' => "class Flexihash {} $use",
    ', library' => "eval('namespace Flexihash; class Flexihash {}'); class Flexihash {} $use",
];
$ownModules = rtrim(output([...barePhp(), '-r', 'echo ini_get("extension_dir");']), "\0");
// A debug build of PHP asserts on any enum that dl() registers under opcache.
foreach (['plain' => [], 'opcache' => PHP_DEBUG ? [] : opcache()] as $name => $settings) {
    $module = array_map(fn ($file) => "$ownModules/$file.so", array_intersect_key($settings, ['zend_extension' => 0]));
    foreach ($scripts as $with => $script) {
        $folder = scratch(['script.php' => "<?php $script"]);
        echo "$name$with: ", trim(
            output(
                [...barePhp($module + $settings + ['extension_dir' => dirname(extensionFile())]), "$folder/script.php"]
            )
        ), "\n";
    }
}
?>
--EXPECT--
plain: b a b c c
plain, own class: b a b own c
plain, library: b a b own own
opcache: b a b c c
opcache, own class: b a b own c
opcache, library: b a b own own
