--TEST--
Random additions, removals, weights and marks agree with a plain model of the rules
--FILE--
<?php

use CHash\Collision;
use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;
use CHash\Search;

require __DIR__ . '/../support/harness.inc';
require __DIR__ . '/../support/RingModel.inc';

function edges($text)
{
    return [0, 1, 2, 0x7fffffff, 0x80000000, 0xfffffffe, 0xffffffff][crc32($text) % 7];
}

$byteSum = fn ($text) => array_sum(unpack('C*', md5($text)));
$time33 = Hasher::time33()->ofMd5()->hash(...);
$pairs = [
    [Layout::standard(12), fn () => RingModel::standard(12)],
    [
        Layout::flexihash(null, 15),
        fn () => RingModel::ring(crc32(...), 15, '{server}{i}', 'After', 'Replace', least: 0),
    ],
    [Layout::time33(), fn () => RingModel::ring($time33, 1, '{server}', 'Before', 'Replace', 'time33')],
    [Layout::byteSum(), fn () => RingModel::ring($byteSum, 1, '{server}', 'AtOrBefore', 'Keep', 'byteSum')],
    [Layout::modulo(Hasher::callback('crc32')), fn () => new RingModel(crc32(...), fn () => [], oddity: 'modulo')],
];
foreach (Search::cases() as $search) {
    foreach (Collision::cases() as $collision) {
        $hashers = [
            [Hasher::crc32(), crc32(...), 12],
            [Hasher::byteSum()->ofMd5(), $byteSum, 20],
            [Hasher::callback('edges'), edges(...), 2],
        ];
        foreach ($hashers as [$hasher, $function, $replicas]) {
            $pairs[] = [
                Layout::ring($hasher, $replicas, '{server}{i}', $search, $collision),
                fn () => RingModel::ring($function, $replicas, '{server}{i}', $search->name, $collision->name),
            ];
        }
    }
}

$names = ['1', '01', '1e0', '11', '111', 'a', 'a1', 'a11', "a\0", ...servers(12)];
$lookups = 0;
foreach ($pairs as $seed => [$layout, $makeModel]) {
    foreach (STRATEGIES + ['soon' => 3] as $strategy => $scans) {
        mt_srand($seed * 100 + strlen($strategy));
        useStrategy($scans);
        [$ring, $model] = [new ConsistentHash([], $layout), $makeModel()];
        $weights = takesWeights($layout) ? [1, 1, 1, 2, 0, 0.5, 0.01, 2.5] : [1];
        for ($step = 0; $step < 400; $step++) {
            [$name, $dice] = [pick($names), mt_rand(1, 20)];
            if ($step % 50 === 49) {
                $batch = array_map(fn () => pick($weights), array_flip(servers(12)));
                $ring->addServers($batch);
                array_map($model->addServer(...), array_keys($batch), $batch);
            } elseif ($dice <= 6) {
                $ring->addServer($name, $weight = pick($weights));
                $model->addServer($name, $weight);
            } elseif ($dice <= 9 && $step > 40) {
                $ring->removeServer($name);
                $model->removeServer($name);
            } elseif ($dice === 10 && $ring->hasServer($name)) {
                $ring->isDown($name) ? $ring->markUp($name) : $ring->markDown($name);
                $model->mark($name, $ring->isDown($name));
            } elseif ($dice === 11) {
                $ring = mt_rand(0, 1) ? clone $ring : unserialize(serialize($ring));
            } else {
                $key = pick(['key' . mt_rand(), mt_rand(-5, 200), $name, $name . mt_rand(0, 11)]);
                $expected = $model->lookupList($key, $count = pick([1, 2, 3, 30]));
                same($expected[0] ?? false, $ring->find($key), "$seed $strategy $step");
                same($expected, $ring->lookupList($key, $count), "$seed $strategy $step");
                $lookups++;
            }
            same($model->getServers(), $ring->getServers(), "$seed $strategy $step");
        }
    }
}
show($lookups > 700 * count($pairs));
?>
--EXPECT--
true
