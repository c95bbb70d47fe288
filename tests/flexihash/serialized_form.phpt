--TEST--
The serialized string is the library's, and a subclass's own magic methods run
--FILE--
<?php

use Flexihash\Flexihash;

require __DIR__ . '/../support/harness.inc';

$print = fn ($value) => print strtr(serialize($value), "\0", '~') . "\n";
$print(new Flexihash());
$print((new Flexihash(null, 1))->addTargets(['a', 7]));
$print((new \Flexihash(null, 1))->addTarget('a'));

class Sleeper extends Flexihash
{
    public $connection = 'open';

    public function __sleep()
    {
        return array_diff(array_keys((array) $this), ['connection']);
    }

    public function __wakeup()
    {
        $this->connection = 'reopened for ' . $this->lookup('key');
    }
}

class Compact extends Flexihash
{
    public function __serialize(): array
    {
        return $this->getAllTargets();
    }

    public function __unserialize(array $targets): void
    {
        parent::__construct();
        $this->addTargets($targets);
    }
}

$ring = (new Sleeper())->addTargets(['a', 'b']);
same("reopened for {$ring->lookup('key')}", unserialize(serialize($ring))->connection);
$print(unserialize(serialize((new Compact())->addTargets(['a', 'b']))));

$twin = (new Sleeper())->addTargets(['a', 'b']);
show([$ring == $twin, $ring == $twin->addTarget('c')]);

$count = new ReflectionProperty(Flexihash::class, 'targetCount');
show($count->getValue($twin->addTarget('d')));
(new ReflectionProperty(Flexihash::class, 'positionToTarget'))->setValue($twin, [5 => 'planted']);
show($twin->lookup('key'));

// Stored state of the wrong types is refused when it is used.
$good = serialize((new Flexihash(null, 1))->addTargets(['a', 'b']));
foreach (
    [
    '/(targetCount";)i:2;/' => '$1N;',
    '/(ToTarget";)a:2:{.*?}/' => '$1i:1;',
    '/(Positions";)a:2:{.*?}}/' => '$1b:1;',
    '/O:28.*?{}/' => 'O:8:"stdClass":0:{}',
    ] as $pattern => $damage
) {
    $ring = unserialize(preg_replace($pattern, $damage, $good));
    refusal(fn () => [$ring->lookup('key'), $ring->getAllTargets()]);
    refusal(fn () => $ring->addTarget('c'));
}

// Targets that == would follow for ever.
$loops = 'a:2:{i:1;O:8:"stdClass":1:{s:1:"p";r:6;}i:2;O:8:"stdClass":1:{s:1:"p";r:8;}}';
refusal(fn () => unserialize(preg_replace('/(?<=ToTarget";)a:2:{.*?}/', $loops, $good))->lookupList('key', 2));
gc_collect_cycles();
?>
--EXPECT--
O:19:"Flexihash\Flexihash":6:{s:29:"~Flexihash\Flexihash~replicas";i:64;s:27:"~Flexihash\Flexihash~hasher";O:28:"Flexihash\Hasher\Crc32Hasher":0:{}s:32:"~Flexihash\Flexihash~targetCount";i:0;s:37:"~Flexihash\Flexihash~positionToTarget";a:0:{}s:38:"~Flexihash\Flexihash~targetToPositions";a:0:{}s:43:"~Flexihash\Flexihash~positionToTargetSorted";b:0;}
O:19:"Flexihash\Flexihash":6:{s:29:"~Flexihash\Flexihash~replicas";i:1;s:27:"~Flexihash\Flexihash~hasher";O:28:"Flexihash\Hasher\Crc32Hasher":0:{}s:32:"~Flexihash\Flexihash~targetCount";i:2;s:37:"~Flexihash\Flexihash~positionToTarget";a:2:{i:468089013;s:1:"a";i:4144464487;i:7;}s:38:"~Flexihash\Flexihash~targetToPositions";a:2:{s:1:"a";a:1:{i:0;i:468089013;}i:7;a:1:{i:0;i:4144464487;}}s:43:"~Flexihash\Flexihash~positionToTargetSorted";b:0;}
O:9:"Flexihash":6:{s:19:"~Flexihash~replicas";i:1;s:17:"~Flexihash~hasher";O:21:"Flexihash_Crc32Hasher":0:{}s:22:"~Flexihash~targetCount";i:1;s:27:"~Flexihash~positionToTarget";a:1:{i:468089013;s:1:"a";}s:28:"~Flexihash~targetToPositions";a:1:{s:1:"a";a:1:{i:0;i:468089013;}}s:33:"~Flexihash~positionToTargetSorted";b:1;}
O:7:"Compact":2:{i:0;s:1:"a";i:1;s:1:"b";}
[true,false]
4
"planted"
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type int is null; build the ring anew
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type int is null; build the ring anew
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type array is int; build the ring anew
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type array is int; build the ring anew
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type array is bool; build the ring anew
Flexihash\Exception: The ring's stored state is damaged: a property that must be of type array is bool; build the ring anew
Error: Call to a member function hash() on stdClass
Error: Call to a member function hash() on stdClass
Flexihash\Exception: The ring's stored state is damaged: a target is no scalar; build the ring anew
