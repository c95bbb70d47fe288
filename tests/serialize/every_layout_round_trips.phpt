--TEST--
A serialized ring has the same placement, history and down marks on every layout
--INI--
serialize_precision=3
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;

require __DIR__ . '/../support/harness.inc';

$keys = keys(500);
foreach (layouts() as $expression => $layout) {
    foreach (STRATEGIES as $scans) {
        useStrategy($scans);
        $ring = new ConsistentHash(['h:1', 'h:11', 'h:111', ...servers(20)], $layout);
        $ring->removeServer('h:11')->markDown('h:1')->addServer('late:1');
        try {
            $ring->addServer('odd:1', 1.0031249);
        } catch (ValueError) {
            // This layout has no such weights.
        }
        $ring->find('key');
        $copy = unserialize(serialize($ring));
        same([true, $ring->count], [$copy == $ring, $copy->count], $expression);
        same(serialize($ring), serialize(clone unserialize(serialize($ring))), $expression);
        same($ring->lookupMany($keys), $copy->lookupMany($keys), $expression);
        foreach ([$ring, $copy] as $each) {
            $each->markUp('h:1')->removeServer('h:111')->addServer('h:11');
        }
        same($ring->lookupMany($keys), $copy->lookupMany($keys), $expression);
    }
}
show(count(layouts()) >= 36);
refusal(fn () => serialize(Hasher::callback(fn () => 1)));
?>
--EXPECT--
true
Exception: Serialization of 'Closure' is not allowed
