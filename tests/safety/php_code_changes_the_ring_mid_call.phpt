--TEST--
A callback, generator, __toString() or destructor may change or free the ring in the middle of a call
--FILE--
<?php

use CHash\Collision;
use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

class Trap
{
    public function __construct(private $spring, private $onDestruct = false)
    {
    }

    public function __toString()
    {
        $this->onDestruct || ($this->spring)();
        return 'trap';
    }

    public function __destruct()
    {
        $this->onDestruct && ($this->spring)();
    }
}

$mischiefs = [
    'empty' => fn (&$ring) => array_map([$ring, 'removeServer'], $ring->getServers()),
    'grow' => fn (&$ring) => $ring->addServers(servers(100))->lookupMany(keys(500)),
    'construct' => fn (&$ring) => $ring->__construct(['x'], Layout::ketama()),
    'unserialize' => fn (&$ring) => $ring->__unserialize((new ConsistentHash(['y']))->__serialize()),
    'free' => fn (&$ring) => $ring = null,
];
$outcomes = [];
$sprung = 0;
foreach ($mischiefs as $name => $mischief) {
    foreach (['callback', 'generator', 'string', 'destructor'] as $where) {
        foreach (
            [
            'lookup',
            'find',
            'cHash',
            'lookupList',
            'lookupMany',
            'groupByServer',
            'groupBounded',
            'lookupBounded',
            'distribution',
            'diff',
            'addServer',
            'addServers',
            '__construct',
            ] as $method
        ) {
            $armed = false;
            $spring = function () use (&$armed, &$ring, $mischief) {
                if ($armed) {
                    $armed = false;
                    $mischief($ring);
                    gc_collect_cycles();
                }
            };
            $hash = fn ($text) => [$where === 'callback' && $spring(), crc32($text)][1];
            $ring = new ConsistentHash(
                keys(3, 's'),
                Layout::ring(Hasher::callback($hash), 4, collision: Collision::Replace),
            );
            $items = (function () use ($where, $spring) {
                yield 'first';
                $where === 'generator' && $spring();
                yield new Trap($spring, $where === 'destructor');
                yield 'last';
            })();
            $arguments = match ($method) {
                'lookup', 'find', 'cHash', 'addServer' => [new Trap($spring)],
                'lookupList' => [new Trap($spring), 3],
                'lookupBounded' => [new Trap($spring), ['s1' => 5]],
                'diff' => [clone $ring, $items],
                default => [$items],
            };
            $armed = true;
            try {
                $ring->$method(...$arguments);
                $outcomes['returned'] = true;
            } catch (CHash\Exception $refusal) {
                $outcomes[$refusal->getMessage()] = true;
            }
            unset($arguments, $items);
            $sprung += (int) !$armed;
            $armed = false;
            if ($ring) {
                same([], array_diff($ring->lookupList('key', 5), $ring->getServers()), "$name $where $method");
            }
        }
    }
}
echo "$sprung traps sprung\n", implode("\n", array_keys($outcomes)), "\n";

// The ring fills up after the batch has been checked against it.
$ring = new ConsistentHash([], Layout::standard());
refusal(fn () => $ring->addServers((function () use ($ring) {
    yield 'a' => 60_000;
    $ring->addServer('b', 60_000);
})()));
show($ring->getServers());

// An element that is a reference changes under the loop.
$keys = ['a', 'b'];
$keys[0] = new Trap(function () use (&$first) {
    $first = null;
});
$first = &$keys[0];
show((new ConsistentHash(['s']))->groupByServer($keys)['s'][0] instanceof Trap);
?>
--EXPECT--
260 traps sprung
The ring has no servers; add one with addServer()
returned
The ring was given another layout while servers were being added to it
CHash\Exception: Server "a" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
["b"]
true
