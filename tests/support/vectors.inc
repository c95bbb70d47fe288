<?php

/** Replays a vector file. As a script it takes the file's name, and is run once for each kernel set. */

require_once __DIR__ . '/harness.inc';

use CHash\ConsistentHash;
use Flexihash\Flexihash;
use Flexihash\Hasher\Md5Hasher;

function vectors($name)
{
    return json_decode(file_get_contents(__DIR__ . "/../vectors/$name.json"), true, flags: JSON_THROW_ON_ERROR);
}

/** Every set that this machine has must print the same. The scalar one is always among them. */
function replayWithEachKernelSet($name)
{
    $outputs = [];
    foreach (['scalar', 'portable', 'avx2', 'avx512'] as $kernels) {
        [, $output, $errors] = run([...php(['chash.kernels' => $kernels]), __FILE__, $name, $kernels]);
        if ($kernels === 'scalar' || !str_contains($output, 'is not available here')) {
            $outputs[] = $output . $errors;
        }
    }
    echo implode('', array_unique($outputs));
}

/** Returns how many answers it has checked. */
function replay(array $case, array $keys, object $ring, $add, $remove)
{
    $keys = [...$keys, ...$case['moreKeys'] ?? []];
    $name = fn ($index) => $case['servers'][$index];
    $checked = 0;
    foreach ($case['steps'] as $step) {
        if ($step[0] === 'add') {
            $ring->$add($name($step[1]), $step[2]);
        } elseif ($step[0] === 'remove') {
            $ring->$remove($name($step[1]));
        } elseif ($step[0] === 'zone') {
            $ring->setZone($name($step[1]), $step[2]);
        } elseif ($step[0] === 'down') {
            $ring->markDown($name($step[1]));
        } elseif ($step[0] === 'groupBounded') {
            $holders = [];
            foreach ($ring->groupBounded($keys, $step[1]) as $server => $own) {
                $holders += array_fill_keys($own, (string) $server);
            }
            same(array_map($name, $step[2]), array_map(fn ($key) => $holders[$key], $keys), $case['name']);
            $checked += count($keys);
        } elseif ($step[0] === 'lookup') {
            same(array_map($name, $step[1]), array_map($ring->lookup(...), $keys), $case['name']);
            $checked += count($keys);
        } else {
            foreach ($step[2] as $i => $list) {
                same(array_map($name, $list), $ring->lookupList($keys[$i], $step[1]), $case['name']);
                $checked++;
            }
        }
    }
    return $checked;
}

function replayHashers(array $file)
{
    foreach ($file['cases'] as $case) {
        same($case['expect'], array_map(evaluate($case['hasher'])->hash(...), $file['inputs']), $case['hasher']);
    }
    return count($file['cases']) * count($file['inputs']);
}

function replayRings(array $file)
{
    $checked = 0;
    foreach ($file['cases'] as $case) {
        $ring = new ConsistentHash([], evaluate($case['layout']));
        $checked += replay($case, $file['keys'], $ring, 'addServer', 'removeServer');
        if (isset($case['hasher'])) {
            $dropIn = new Flexihash($case['hasher'] === 'md5' ? new Md5Hasher() : null, $case['replicas']);
            $checked += replay($case, $file['keys'], $dropIn, 'addTarget', 'removeTarget');
        }
    }
    foreach ($file['tallies'] ?? [] as $case) {
        $ring = new ConsistentHash($case['servers'], evaluate($case['layout']));
        array_map($ring->find(...), keys(11133, 'key'));
        same($case['count'], $ring->count, $case['layout']);
        $checked++;
    }
    return $checked;
}

if (realpath($_SERVER['SCRIPT_FILENAME']) === __FILE__) {
    ob_start();
    (new ReflectionExtension('chash'))->info();
    same(true, str_contains(ob_get_clean(), "Kernels => $argv[2]\n"), 'the kernels in use');
    $file = vectors($argv[1]);
    foreach (STRATEGIES as $scans) {
        ini_set('chash.sort_after', $scans);
        $checked = isset($file['inputs']) ? replayHashers($file) : replayRings($file);
    }
    echo count($file['cases']), " cases, $checked answers\n";
}
