--TEST--
Subclasses written for any version compile, and their overrides are honoured
--FILE--
<?php

use Flexihash\Flexihash;
use Flexihash\Hasher\Crc32Hasher;

require __DIR__ . '/../support/harness.inc';

class Typed extends Flexihash
{
    public $replicas = 'mine';
    protected $hasher = 'mine too';
    public $log = [];

    public function addTarget($target, $weight = 1): static
    {
        $this->log[] = [$target, $weight];
        return parent::addTarget("typed-$target", $weight);
    }

    public function lookupList($resource, $requestedCount): array
    {
        $this->log[] = [$resource, $requestedCount];
        return $resource === 'none' ? [] : ['override', ...parent::lookupList($resource, $requestedCount)];
    }

    public function lookup($resource): string
    {
        return strtoupper(parent::lookup($resource));
    }

    public function getAllTargets(): array
    {
        return array_reverse(parent::getAllTargets());
    }

    public function sortPositionTargets()
    {
        return $this->hasher;
    }
}

$ring = (new Typed())->addTargets(['a', 'b'], 2);
show([$ring->lookup('key'), (string) $ring, $ring->log, $ring->replicas, $ring->sortPositionTargets()]);
refusal(fn () => $ring->lookup('none'));

class Untyped extends Flexihash
{
    public function &lookupList($resource, $requestedCount, $extra = null)
    {
        static $list = [1 => 'no first'];
        return $list;
    }

    public function getAllTargets()
    {
        return 'no array';
    }
}

show((new Untyped())->lookup('key'));
refusal(fn () => (string) new Untyped());

class Unconstructed extends Flexihash
{
    public function __construct()
    {
    }
}

$ring = new Unconstructed();
show([$ring->getAllTargets(), $ring->lookupList('key', 1), (string) clone $ring]);
refusal(fn () => $ring->addTarget('a'));

class Shouting extends Crc32Hasher
{
    public function hash($string): int
    {
        echo "$string ";
        return parent::hash($string);
    }
}

$ring = new Flexihash(new Shouting(), 2);
echo $ring->addTarget('a')->lookup('unhashed'), ' | ';
echo $ring->addTarget('b')->lookup('key'), "\n";
?>
--EXPECTF--
["OVERRIDE","Typed{targets:[typed-b,typed-a]}",[["a",2],["b",2],["key",1]],"mine","mine too"]
Flexihash\Exception: No targets exist

Warning: Undefined array key 0 in %s on line %d
null
TypeError: getAllTargets() must return an array, string returned
[[],[],"Unconstructed{targets:[]}"]
Error: Call to a member function hash() on null
a0 a1 a | b0 b1 key a
