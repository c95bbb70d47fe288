--TEST--
Running out of memory at any stage of a build leaves a ring that a shutdown function can use
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$program = <<<'PHP'
    $ring = new CHash\ConsistentHash(['a' => 1200, 'b' => 1200], CHash\Layout::ring(CHash\Hasher::crc32(), collision: CHash\Collision::Replace));
    $dropIn = (new Flexihash\Flexihash())->addTargets(['a', 'b'], 500);
    register_shutdown_function(function () use ($ring, $dropIn) {
        ini_set('memory_limit', -1);
        $fresh = new CHash\ConsistentHash([], $ring->getLayout());
        foreach ($ring->getServers() as $server) $fresh->addServer($server, $ring->getWeight($server));
        $keys = range(1, 500);
        echo $fresh->lookupMany($keys) === $ring->lookupMany($keys) && count($dropIn->lookupList('k', 2)) === 2 ? 'whole' : 'BROKEN';
    });
    ini_set('memory_limit', $argv[1] . 'M');
    foreach (['scan', 'sort', 'merge', 'clone', 'remove', 'export'] as $stage) {
        echo "$stage ";
        match ($stage) {
            'scan' => $ring->lookup('k'),
            'sort' => $ring->distribution(),
            'merge' => $ring->addServer('c', 3000)->lookup('k'),
            'clone' => $copy = clone $ring,
            'remove' => $ring->removeServer('c'),
            'export' => (array) $dropIn->addTarget('c', 5000),
        };
    }
    echo 'done ';
    PHP;
$endings = [];
for ($megabytes = 2; $megabytes <= 120; $megabytes += $megabytes < 44 ? 2 : 38) {
    [, $output] = run([...php(['display_errors' => 0, 'log_errors' => 0]), '-r', $program, $megabytes]);
    $endings[implode(' ', array_slice(explode(' ', $output), -2))] = true;
}
same([], preg_grep('/ whole$/', array_keys($endings), PREG_GREP_INVERT));
show([count($endings) >= 5, isset($endings['done whole'])]);

// Work that would need many times the limit ends the request, and not the process.
$hungry = [
    '(new CHash\ConsistentHash(["a" => 100000]))->lookup("k");',
    '(new CHash\ConsistentHash(["a" => 100000], CHash\Layout::ring(CHash\Hasher::callback("crc32"))));',
    'serialize(new CHash\ConsistentHash(range(1, 100000), CHash\Layout::standard(1)));',
    'CHash\ConsistentHash::fromString(implode("\n", range(1, 300000)), CHash\Layout::standard(1));',
    'CHash\ConsistentHash::fromRows((function () { for ($i = 0;; $i++) { yield ["host" => "h$i", "zone" => $i, "down" => 1]; } })(), CHash\Layout::rendezvous());',
    '(new CHash\ConsistentHash(range(1, 1500)))->diff(new CHash\ConsistentHash(range(1501, 3000)))->flows;',
    'serialize((new Flexihash\Flexihash())->addTarget("a", 12000));',
    '(new Flexihash(new Flexihash_Md5Hasher()))->addTarget("a", 200000);',
];
foreach ($hungry as $code) {
    [$status, $output] = run(
        [...php(['memory_limit' => '16M']), '-r', "register_shutdown_function(fn () => print 'shutdown'); $code"]
    );
    same([255, 1], [$status, preg_match('/Allowed memory size.*shutdown$/s', $output)], $code);
}
?>
--EXPECT--
[true,true]
