--TEST--
Exact shares and flows hold across mechanisms, and with a down server in a zone
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$keys = array_map(fn ($i) => 'user:' . hash('xxh3', $i), range(1, 300_000));
$ring = fn ($layout, $list) => ConsistentHash::fromString($list, evaluate("Layout::$layout"));
$zoned = 'a zone=1, b zone=1, c zone=1, d zone=2, e';
$pairs = [
    [$ring('rendezvous()', 'a 1, b 2, c 3, d 4, e 0'), $ring('rendezvous()', 'b 3, c 3, d 1, e 2, f 0.5')],
    [$ring('rendezvous()', 'a, b'), $ring('rendezvous()', 'c 5, d 7')],
    [$ring('rendezvous()', 'a, b, c'), $ring('rendezvous()', 'a 2, b 2, c 2')],
    [$ring('standard()', 'a, b, c 2'), $ring('rendezvous()', 'a, b, c, d')->markDown('a')],
    [$ring('standard()', $zoned), $ring('standard()', $zoned)->markDown('a')->markDown('e')],
    [$ring('modulo(Hasher::xxh3())', $zoned)->markDown('a'), $ring('standard()', $zoned)],
    [$ring('modulo(Hasher::md5())', 'a, b, c, d'), $ring('modulo(Hasher::md5())', 'a, b, c, d, e, f')],
    [$ring('rendezvous()', $zoned), $ring('rendezvous()', $zoned)->markDown('d')],
    [$ring('rendezvous()', $zoned), $ring('rendezvous()', $zoned)->markDown('a')],
];
$bySides = fn ($migration) => array_column(
    array_map(fn ($flow) => ["$flow[from] $flow[to]", $flow['share']], $migration->flows),
    1,
    0,
);
foreach ($pairs as $number => [$now, $next]) {
    try {
        $exact = $bySides($migration = $now->diff($next)) + $next->distribution();
    } catch (CHash\Exception $refusal) {
        echo $refusal->getMessage(), "\n";
        continue;
    }
    $counted = $bySides($now->diff($next, $keys)) + $next->distribution($keys);
    foreach (array_keys($exact + $counted) as $sides) {
        near(
            $share = $exact[$sides] ?? 0,
            $counted[$sides] ?? 0,
            5 * sqrt($share * (1 - $share) / count($keys)),
            "$number $sides",
        );
    }
    near($migration->moved, array_sum($bySides($migration)), 1e-12);
    printf("%.4f\n", $migration->moved);
}
$large = fn ($count) => new ConsistentHash(keys($count), evaluate('Layout::modulo(Hasher::crc32())'));
refusal(fn () => $large(50_000)->diff($large(50_001)));
?>
--EXPECT--
0.5038
1.0000
0.0000
0.7563
0.4163
0.8026
0.6667
0.2000
Exact shares are not known for this layout while a server that is down shares its zone; pass sample keys
CHash\Exception: An exact diff of fleets this large would take too long in these layouts; pass sample keys
