--TEST--
What distribution() and diff() give, and when they refuse
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;
use CHash\Search;

require __DIR__ . '/../support/harness.inc';

$ring = new ConsistentHash(['a' => 1, 'idle' => 0, 'b' => 3]);
$rounded = fn ($shares) => array_map(fn ($share) => round($share, 2), $shares);
show($rounded($ring->distribution()));
show($ring->distribution((fn () => yield from ['x', 7, 'y', 'z'])()));
show($ring->diff($ring));

$migration = $ring->diff((clone $ring)->addServer('10'));
show(array_map(fn ($flow) => [$flow['from'], $flow['to'], round($flow['share'], 2)], $migration->flows));
near($migration->moved, array_sum(array_column($migration->flows, 'share')), 1e-15);
show((new ConsistentHash(['a']))->diff(new ConsistentHash(['b'], Layout::standard(3))));

// The searches differ in just the hashes that fall on points.
$at = fn (Search $search) => new ConsistentHash(['a', 'b'], Layout::ring(Hasher::crc32(), 1, '{server}', $search));
show(
    [
        $at(Search::AtOrAfter)->diff($at(Search::After))->moved * 2 ** 32,
        $at(Search::AtOrBefore)->diff($at(Search::Before))->moved * 2 ** 32,
    ]
);
show(
    [$at(Search::AtOrAfter)->diff($at(Search::Before))->moved, $at(Search::After)->diff($at(Search::AtOrBefore))->moved]
);
same((float) crc32('a') - crc32('b'), $at(Search::AtOrAfter)->distribution()['a'] * 2 ** 32);

refusal(fn () => $migration->moved = 0);
refusal(fn () => new CHash\Migration());
refusal(fn () => $ring->distribution([]));
refusal(fn () => $ring->diff($ring, []));
refusal(fn () => $ring->diff($ring, [1.5]));
refusal(fn () => $ring->diff(new ConsistentHash(['a'], Layout::ketama())));
refusal(fn () => $ring->diff(new ConsistentHash(['a'], Layout::standard()->withHashTag())));
refusal(fn () => $ring->diff(new ConsistentHash()));
refusal(fn () => $ring->diff(new ConsistentHash(), ['key']));
refusal(fn () => (new ConsistentHash(['a' => 0]))->distribution());
?>
--EXPECT--
{"a":0.28,"idle":0.0,"b":0.72}
{"a":0.25,"idle":0.0,"b":0.75}
{"moved":0.0,"flows":[]}
[["b","10",0.14],["a","10",0.06]]
{"moved":1.0,"flows":[{"from":"a","to":"b","share":1.0}]}
[2.0,2.0]
[1.0,1.0]
Error: Cannot modify readonly property CHash\Migration::$moved
Error: Call to private CHash\Migration::__construct() from global scope
ValueError: CHash\ConsistentHash::distribution(): Argument #1 ($keys) must have at least one key
ValueError: CHash\ConsistentHash::diff(): Argument #2 ($keys) must have at least one key
TypeError: Each key must be of type string|int, float given
CHash\Exception: An exact diff is not possible, as the two layouts hash keys in different ways; pass sample keys
CHash\Exception: An exact diff is not possible, as the two layouts hash keys in different ways; pass sample keys
CHash\Exception: The ring has no servers; add one with addServer()
CHash\Exception: The ring has no servers; add one with addServer()
CHash\Exception: The ring has no server to give: each one is marked down or holds no point
