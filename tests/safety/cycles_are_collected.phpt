--TEST--
The collector frees a ring that its own callback, hasher or property refers to
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

class SelfHashing extends ConsistentHash
{
    public function __invoke($text)
    {
        return crc32($text);
    }
}

$makers = [
    'closure' => function () {
        $ring = new ConsistentHash(['a'], Layout::ring(Hasher::callback(function ($text) use (&$ring) {
            return crc32($text);
        })->ofMd5())->withHashTag());
        return $ring;
    },
    'method' => function () {
        $ring = new SelfHashing();
        $ring->__construct(['a'], Layout::modulo(Hasher::callback([$ring, '__invoke'])));
        return $ring;
    },
    'count' => function () {
        $ring = new ConsistentHash(['a']);
        return $ring->count[] = $ring;
    },
    'drop-in' => function () {
        $hasher = new class implements Flexihash\Hasher\HasherInterface {
            public $ring;

            public function hash($string)
            {
                return crc32($string);
            }
        };
        return $hasher->ring = (new Flexihash\Flexihash($hasher))->addTargets(['a', 'b']);
    },
];
foreach ($makers as $name => $make) {
    $ring = $make();
    $ring->lookup('key');
    $watch = WeakReference::create($ring);
    unset($ring);
    $before = (bool) $watch->get();
    gc_collect_cycles();
    show([$name, $before, (bool) $watch->get()]);
}

// Comparing two such cycles ends.
[$a, $b] = [new SelfHashing(), new SelfHashing()];
$a->__construct([], Layout::modulo(Hasher::callback($a)));
$b->__construct([], Layout::modulo(Hasher::callback($b)));
show($a == $b);
unset($a, $b);
show(gc_collect_cycles() > 0);
?>
--EXPECT--
["closure",true,false]
["method",true,false]
["count",true,false]
["drop-in",true,false]
false
true
