--TEST--
Integers, numeric strings, objects and iterables are taken as the library takes them
--FILE--
<?php

use Flexihash\Flexihash;

require __DIR__ . '/../support/harness.inc';

$ring = (new Flexihash(null, '16'))->addTarget(1)->addTarget('2', '1.5')->addTarget(-3, 0.5);
var_dump($ring->getAllTargets() === [1, 2, -3]);
$all = $ring->lookupList(42, '3');
sort($all);
show($all);
same([$ring->lookup('42'), $ring->lookup('file')], [$ring->lookup(42), $ring->lookup(new SplFileInfo('file'))]);
refusal(fn () => $ring->addTarget('1'));
refusal(fn () => $ring->lookup([]));
refusal(fn () => $ring->addTarget(new SplFileInfo('file')));

$properties = new class {
    public $visible = 'd';
    private $hidden = 'x';
};
$ring = (new Flexihash())->addTargets(new ArrayIterator(['a']))->addTargets((fn () => yield from ['b', 'c'])());
show($ring->addTargets($properties)->addTargets('e')->getAllTargets());

// The library never hashes the resource when it has one target.
show((new Flexihash())->addTarget('only')->lookup([]));
// It tells targets apart with ==.
show(count((new Flexihash())->addTargets(['1', '01', 'a'])->lookupList('key', 3)));
// It rounds as this PHP does, which before 8.4 takes 100.49999999999999 for a half.
$positions = (array) (new Flexihash(null, 100))->addTarget('a', 1.005);
same((int) round(100 * 1.005), count($positions["\0Flexihash\\Flexihash\0targetToPositions"]['a']));
?>
--EXPECTF--
bool(true)
[-3,1,"2"]
Flexihash\Exception: Target '1' already exists.
TypeError: The value to hash must be of type string, array given
TypeError: Illegal offset type: a target or a position must be an int or a string, SplFileInfo given

Warning: foreach() argument must be of type array|object, string given in %s on line %d
["a","b","c","d"]
"only"
2
