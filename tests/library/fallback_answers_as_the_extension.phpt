--TEST--
Without the extension, the package gives the same answers, and has the same methods and array shapes
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

is_file(extensionFile()) || exit('skip needs a PHP without the extension');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$program = __DIR__ . '/../support/fallback_program.inc';
$answers = explode("\n", output([...php(), $program]));
same($answers, explode("\n", output([...barePhp(), $program])));
show(count($answers));

$start = 'require "' . ROOT . '/examples/autoload.php"; require "' . ROOT . '/tests/support/vectors.inc";';
echo output([...barePhp(), '-r', $start . '
    foreach (["standard", "rendezvous"] as $name) {
        $file = vectors($name);
        $file["cases"] = array_filter($file["cases"], fn ($case) => preg_match("/^Layout::$name/", $case["layout"]));
        foreach ($file["cases"] as &$case) {
            $case["steps"] = array_filter($case["steps"], fn ($step) => $step[0] !== "groupBounded");
        }
        show([$name, replayRings($file) === answersIn($file), answersIn($file) > 1000]);
    }
    refusal(fn () => CHash\Layout::ketama());
    refusal(fn () => (new CHash\ConsistentHash(["a"]))->distribution());
    refusal(fn () => serialize(new CHash\ConsistentHash(["a"])));']);

$signatures = $start . 'foreach (["ConsistentHash", "Layout", "Hasher", "Migration", "Search", "Collision", "Arithmetic"] as $name) {
    $class = new ReflectionClass("CHash\\\\$name");
    $lines = [...array_keys($class->getConstants()), ...array_column($class->getProperties(1), "name")];
    foreach ($class->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
        $parameters = array_map(fn ($p) => "$p->name " . (int) $p->isOptional(), $method->getParameters());
        str_contains((string) $method->getDocComment(), "@internal") || $lines[] = "$method->name " . implode(",", $parameters);
    }
    sort($lines);
    echo implode("\n", $lines), "\n";
}';
same(explode("\n", output([...php(), '-r', $signatures])), explode("\n", output([...barePhp(), '-r', $signatures])));
?>
--EXPECT--
8001
["standard",true,true]
["rendezvous",true,true]
CHash\Exception: CHash\Layout::ketama() needs the chash extension
CHash\Exception: CHash\ConsistentHash::distribution() needs the chash extension
CHash\Exception: CHash\ConsistentHash::__serialize() needs the chash extension
