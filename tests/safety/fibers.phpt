--TEST--
A Fiber may suspend inside a callback or an iterator, and be resumed or dropped
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$hash = fn ($text) => [Fiber::getCurrent() && Fiber::suspend(), crc32($text)][1];
$hasher = new class ($hash) implements Flexihash\Hasher\HasherInterface {
    public function __construct(private $hash)
    {
    }

    public function hash($string)
    {
        return ($this->hash)($string);
    }
};
$suspending = fn () => yield from [Fiber::suspend() ?? 'n1', Fiber::suspend() ?? 'n2'];

foreach (['resumed', 'dropped'] as $fate) {
    $ring = new ConsistentHash(['a', 'b'], Layout::ring(Hasher::callback($hash), 2));
    $dropIn = (new Flexihash\Flexihash($hasher, 2))->addTargets(['a', 'b']);
    $fibers = array_map(fn ($work) => new Fiber($work), [
        fn () => $ring->addServers($suspending()),
        fn () => $ring->lookupMany(['k1', 'k2']),
        fn () => $ring->diff($ring, ['k1'])->moved,
        fn () => $dropIn->addTarget('c'),
        fn () => $dropIn->lookup('key'),
    ]);
    array_map(fn ($fiber) => $fiber->start(), $fibers);
    $ring->removeServer('a')->addServer('z');
    $dropIn->removeTarget('a');
    while ($fate === 'resumed' && $waiting = array_filter($fibers, fn ($fiber) => $fiber->isSuspended())) {
        array_map(fn ($fiber) => $fiber->resume(), $waiting);
    }
    unset($fibers);
    gc_collect_cycles();
    show([$fate, $ring->getServers(), $dropIn->getAllTargets()]);
}
?>
--EXPECT--
["resumed",["b","z","n1","n2"],["b","c"]]
["dropped",["b","z"],["b","c"]]
