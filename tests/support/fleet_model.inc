<?php

/** Rendezvous, zones and bounded loads in plain PHP, as the manual words them. */

function waitOf($draw)
{
    $y = 2 ** 32 - $draw;
    $e = strlen(decbin($y)) - 1;
    $f = ($y << 32 - $e) - 2 ** 32;
    $table = fn ($j) => (int) floor(2 ** 32 * log(1 + $j / 256, 2) + 0.5);
    return (32 - $e << 32) - $table($f >> 24) - (
        ($table(($f >> 24) + 1) - $table($f >> 24)) * ($f & 0xffffff) >> 24
    ) + 1;
}

function drawOf($key, $name)
{
    $times = fn ($a, $b) => ($a * ($b & 0xffff) + (($a * ($b >> 16) & 0xffff) << 16)) & 0xffffffff;
    [1 => $b, 2 => $a] = unpack('N2', hash('xxh3', $name, true));
    $x = $times(unpack('N', hash('xxh3', $key, true))[1] ^ $a, 0x85ebca6b);
    return $times($x ^ $x >> 16 ^ $b, 0xc2b2ae35);
}

function rendezvousList($key, array $weights)
{
    $tickets = [];
    foreach (array_filter($weights) as $name => $weight) {
        $tickets[] = [waitOf($draw = drawOf($key, $name)) / $weight, $draw, $name];
    }
    usort($tickets, fn ($a, $b) => [$a[0], $a[1]] <=> [$b[0], $b[1]] ?: strcmp($a[2], $b[2]));
    return array_column($tickets, 2);
}

/** @param $list the layout's own, with the servers that are down */
function spreadList(array $list, array $zones, array $down)
{
    $zoneOf = fn ($server) => isset($zones[$server]) ? "zone $zones[$server]" : "server $server";
    $leaders = array_values(array_intersect_key($list, array_unique(array_map($zoneOf, $list))));
    $spread = array_values(array_diff($leaders, $down));
    while ($remaining = array_diff($list, $down, $spread)) {
        $listed = array_count_values(array_map($zoneOf, $spread));
        $counts = array_map(fn ($server) => $listed[$zoneOf($server)] ?? 0, $remaining);
        $spread[] = $remaining[array_search(min($counts), $counts)];
    }
    return $spread;
}

/** @param $weights in the order added */
function firstWithRoom(array $list, array $weights, array $loads, $maxLoad, $total)
{
    $totalWeight = array_sum(array_intersect_key($weights, array_flip($list)));
    $withRoom = array_filter(
        $list,
        fn ($server) => ($loads[$server] ?? 0) < $maxLoad * $total * $weights[$server] / $totalWeight * (1 - 1e-12),
    );
    return $withRoom ? reset($withRoom) : end($list);
}
