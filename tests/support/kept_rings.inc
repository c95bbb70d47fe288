<?php

/** Requests on fleets that are nearly alike, for the tests of kept rings. It needs no other file. */

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;
use CHash\Search;
use Flexihash\Flexihash;
use Flexihash\Hasher\Md5Hasher;

/** Weights by name: one fleet, or that fleet with one weight, one name or the order changed. */
function nearlyAlikeFleet()
{
    $fleet = array_fill_keys(array_map(fn ($i) => "cache-$i.internal:11211", range(1, 6)), 1);
    $names = array_keys($fleet);
    return match (mt_rand(0, 7)) {
        0 => array_replace($fleet, [$names[3] => 2]),
        1 => array_combine(array_replace($names, [3 => 'cache-4.internal:11212']), $fleet),
        2 => array_combine(array_replace($names, [3 => 'cache-4.interval:11211']), $fleet),
        3 => array_combine(array_replace($names, [2 => $names[3], 3 => $names[2]]), $fleet),
        4 => array_slice($fleet, 0, 5),
        default => $fleet,
    };
}

/** Each differs from a neighbour in one argument. */
function nearlyAlikeLayout()
{
    $offset = mt_rand();
    return match (mt_rand(0, 15)) {
        0 => null,
        1 => Layout::standard(159),
        2 => Layout::standard()->withHashTag(),
        3 => Layout::ring(Hasher::crc32(), 20, str_repeat('{server}-{i}', 1)),
        4 => Layout::ring(Hasher::crc32(), 20, str_repeat('{server}+{i}', 1)),
        5 => Layout::ring(Hasher::crc32(), 20, search: Search::Before),
        6 => Layout::ring(Hasher::crc32(), 20, firstIndex: 1),
        7 => Layout::ring(Hasher::callback(fn ($text) => crc32("$offset$text")), 3),
        8 => Layout::memcached(),
        9 => Layout::memcached(false),
        10 => Layout::memcachedModula(),
        11 => Layout::memcachedModula('crc32'),
        12 => Layout::flexihash(replicas: 8),
        13 => Layout::predis(),
        default => Layout::rendezvous(),
    };
}

function buildInAnyWay(array $fleet, ?Layout $layout)
{
    $names = array_keys($fleet);
    $rows = array_map(fn ($name) => [strtok($name, ':'), (int) strtok(''), $fleet[$name]], $names);
    $oneByOne = fn ($ring, $name) => $ring->addServer($name, $fleet[$name]);
    return match (mt_rand(0, 7)) {
        0 => new ConsistentHash($rows, $layout),
        1 => new ConsistentHash(array_map(fn ($r) => array_combine(['host', 'port', 'weight'], $r), $rows), $layout),
        2 => (new ConsistentHash([], $layout))->addServers($fleet),
        3 => array_reduce($names, $oneByOne, new ConsistentHash([], $layout)),
        4 => ConsistentHash::fromString(implode(',', $names), $layout),
        5 => new ConsistentHash($fleet, $layout),
        default => new ConsistentHash($names, $layout),
    };
}

function editOrAsk(array &$rings)
{
    $ring = $rings[array_rand($rings)];
    $server = 'cache-' . mt_rand(1, 7) . '.internal:11211';
    $keys = array_map(fn ($i) => "{user}:$i", range(0, 19));
    return match (mt_rand(0, 15)) {
        0 => $ring->addServer($server, mt_rand(1, 2))->getServers(),
        1 => $ring->removeServer($server)->getServers(),
        2 => $ring->markDown($server)->isDown($server),
        3 => $ring->setZone($server, 'a')->getZone($server),
        4 => ($rings[] = clone $ring)->getServers(),
        5 => ($rings[] = unserialize(serialize($ring)))->lookupMany($keys),
        6 => $ring->diff($rings[0], $keys)->flows,
        7 => $ring->distribution(),
        8 => array_map(fn ($key) => $ring->lookupList($key, 3), $keys),
        9 => $ring->groupBounded($keys, 1.25),
        10 => json_encode($ring),
        default => array_map($ring->lookup(...), $keys),
    };
}

function useTheDropIn()
{
    $ring = new Flexihash(mt_rand(0, 3) ? null : new Md5Hasher(), mt_rand(0, 3) ? 8 : 9);
    $ring->addTargets(array_keys(nearlyAlikeFleet()), mt_rand(0, 3) ? 1 : 2);
    $twin = clone $ring;
    mt_rand(0, 2) || $ring->removeTarget('cache-2.internal:11211');
    $answers = array_map($ring->lookup(...), range('a', 'z'));
    mt_rand(0, 2) || $twin->addTarget('one more');
    return [$answers, $twin->lookupList('key', 3), $ring->getAllTargets(), mt_rand(0, 4) ? '' : serialize($twin)];
}

/** The answers of a random program. `$rings` gets the rings that it has made. */
function programOnNearlyAlikeFleets($seed, &$rings = null)
{
    mt_srand($seed);
    $answers = [useTheDropIn()];
    for ($rings = []; count($rings) < 3;) {
        $rings[] = buildInAnyWay(nearlyAlikeFleet(), nearlyAlikeLayout());
    }
    for ($step = 0; $step < 12; $step++) {
        try {
            $answers[] = editOrAsk($rings);
        } catch (Exception $refusal) {
            $answers[] = $refusal->getMessage();
        }
    }
    return $answers;
}
