<?php

/** Prints the answers to random programs, with the extension or with the package's classes. */

require __DIR__ . '/harness.inc';
require ROOT . '/examples/autoload.php';

use CHash\ConsistentHash;

$layouts = [
    'rendezvous()',
    'standard()',
    'standard(3)',
    "rendezvous()->withHashTag('[]')",
    'standard(7)->withHashTag()',
];
$names = [...servers(8), 'a', '7', '07', 'é', ''];
$key = fn () => pick(
    [mt_rand(), 'key' . mt_rand(), '', 'a{' . mt_rand(0, 9) . '}b', '[' . mt_rand() . ']', '{}[]x', "\xff\0"]
);
$weight = fn () => pick([1, 1, 2, 0.5, 0, 1.005, 1e-10, -1, NAN]);
for ($seed = 0; $seed < 40; $seed++) {
    mt_srand($seed);
    $ring = new ConsistentHash([], evaluate('Layout::' . $layouts[$seed % count($layouts)]));
    for ($step = 0; $step < 200; $step++) {
        $name = pick($names);
        [$method, $arguments] = pick([
            ['addServer', [$name, $weight()]],
            ['addServer', [$name]],
            [
                'addServers',
                [
                    pick(
                        [[$name, 5], [$name => $weight(), 'b' => '2'], [['h', '1', $weight()], ['host' => 'h']], [null]]
                    ),
                ],
            ],
            ['addServers', [[['host' => 'h', 'port' => 2], ['h', 3, null]]]],
            [pick(['removeServer', 'markDown', 'markUp', 'isDown', 'hasServer', 'getWeight', 'getZone']), [$name]],
            ['setZone', [$name, pick(['x', 'x', 'y', '1', null, ''])]],
            ['lookup', [$key()]],
            ['lookupList', [$key(), pick([0, 1, 2, 3, 99])]],
            [pick(['lookupMany', 'groupByServer']), [pick([[$key(), $key(), $key()], [], [1.5]])]],
            ['getServers', []],
        ]);
        $ring = $step % 50 ? $ring : clone $ring;
        try {
            $answer = $ring->$method(...$arguments);
        } catch (Throwable $thrown) {
            $answer = $thrown::class;
        }
        echo "$seed $step $method ", $answer === $ring ? 'itself' : bin2hex(serialize($answer)), "\n";
    }
}
