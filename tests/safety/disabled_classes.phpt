--TEST--
With any one class under disable_classes, the others throw or work, and nothing crashes
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$script = <<<'PHP'
    use CHash\{Collision, ConsistentHash as Ring, Hasher, Layout, Search};
    set_error_handler(fn () => true);
    $uses = [
        fn () => var_dump(new Ring(['a'])),
        fn () => [(array) new Ring(['a']), json_encode(new Ring(['a'])), new Ring() == new Ring()],
        fn () => unserialize(serialize(new Ring(['a'])))->lookup('key'),
        fn () => new Ring(['a'], new Layout()),
        fn () => (new Ring())->getLayout()->withHashTag(),
        fn () => serialize(Layout::ring(new Hasher())),
        fn () => var_dump(Layout::ring(Hasher::time33(), search: Search::Before, collision: Collision::Keep)),
        fn () => var_dump((new Ring(['a']))->diff(new Ring(['b']))),
        fn () => (new Ring())->lookup('key'),
        fn () => Ring::fromString('a b c'),
        fn () => Ring::fromRows([['host' => 'a', 'zone' => 'z']], Layout::dalli())->lookup('key'),
        fn () => (new ConsistentHash(['a']))->lookup('key'),
        fn () => serialize((new Flexihash\Flexihash())->addTargets(['a', 'b'])->lookup('key')),
        fn () => (new Flexihash\Flexihash(new Flexihash\Hasher\Md5Hasher()))->addTarget('a')->addTarget('a'),
        fn () => (string) (new Flexihash(new Flexihash_Crc32Hasher()))->addTargets(['a', 'b']),
    ];
    ob_start(fn () => '');
    foreach ($uses as $use) {
        try { $use(); } catch (Throwable) { }
    }
    ob_end_clean();
    echo 'survived';
    PHP;
// PHP itself keeps parts of a disabled class.
ignoreLeaksOfChildren();
$classes = (new ReflectionExtension('chash'))->getClassNames();
same([], preg_grep('/\0/', $classes));
same($classes, array_filter($classes, fn ($name) => class_exists($name, false) || interface_exists($name, false)));
// PHP itself crashes on dumping a disabled class that has properties, and ends on throwing a disabled exception.
foreach (array_diff($classes, [CHash\ConsistentHash::class, CHash\Exception::class]) as $class) {
    same([0, 'survived', ''], run([...php(['disable_classes' => "\"$class\""]), '-r', $script]), $class);
}
show(in_array(CHash\Layout::class, $classes));
?>
--EXPECT--
true
