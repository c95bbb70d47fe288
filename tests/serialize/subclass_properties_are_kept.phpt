--TEST--
A subclass's properties of every kind are restored, with their types checked
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

class Base extends ConsistentHash
{
    private $name = 'unset';
    protected ?ConsistentHash $self = null;
    public readonly int $id;
    public int $never;

    public function fill()
    {
        [$this->name, $this->self, $this->id] = ['base', $this, 7];
    }

    public function report()
    {
        return [$this->name, $this->self === $this, $this->id, isset($this->never), $this->getServers()];
    }
}

#[AllowDynamicProperties]
class Pool extends Base
{
    private $name = 'pool';
}

$pool = new Pool(['a']);
$pool->fill();
$pool->{5} = 'dynamic';
$copy = unserialize(serialize($pool));
show([$copy::class, $copy->report(), $copy->{5}]);
same(serialize($pool), serialize($copy));
refusal(fn () => unserialize(str_replace('s:5:"count";a:0:{}', 's:5:"count";i:1;', serialize($pool))));

// PHP frees no cycles at its end, and a leak checker would report them.
unset($pool, $copy);
gc_collect_cycles();
?>
--EXPECT--
["Pool",["base",true,7,false,["a"]],"dynamic"]
CHash\Exception: Invalid serialized CHash\ConsistentHash: Cannot assign int to property CHash\ConsistentHash::$count of type array
