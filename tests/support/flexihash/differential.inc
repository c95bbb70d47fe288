<?php

/**
 * Compares the drop-in with another implementation over the same programs, then over rings that each
 * has serialized and the other opens. The drop-in is told the version, unless that ends in a
 * question mark. As a script it takes: IMPLEMENTATION VERSION OPERATIONS
 */

require_once __DIR__ . '/../harness.inc';

function transcript($implementation, $version, ...$arguments)
{
    $told = str_ends_with($version, '?') ? [] : ['chash.flexihash_version' => $version];
    $php = php($implementation === 'extension' ? $told : ['chash.flexihash' => 0]);
    return output([...$php, __DIR__ . '/programs.inc', $implementation, $version, ...$arguments]);
}

/** Returns whether they are the same, and at least as long as they should be. */
function compareTranscripts($expected, $actual, $operations)
{
    $at = strspn($expected ^ $actual, "\0");
    $start = (int) strrpos(substr($expected, 0, $at), "\n");
    $line = substr_count($expected, "\n", 0, $at) + 1;
    same(substr($expected, $start, 200), substr($actual, $start, 200), "from operation $line");
    return $expected === $actual && substr_count($actual, "\n") >= $operations;
}

function differential($other, $version, $operations)
{
    $folder = scratch();
    $same = compareTranscripts(
        transcript($other, $version, $operations, "$folder/theirs", 'write'),
        transcript('extension', $version, $operations, "$folder/ours", 'write'),
        $operations,
    );
    $fewer = intdiv($operations, 5);
    $opened = compareTranscripts(
        transcript($other, $version, $fewer, "$folder/ours", 'read'),
        transcript('extension', $version, $fewer, "$folder/theirs", 'read'),
        $fewer,
    );
    $verdict = $same && $opened ? 'no difference' : 'DIFFERENT';
    echo "version $version: $operations operations, and $fewer on each other's serialized rings: $verdict\n";
    return $same && $opened;
}

if (realpath($_SERVER['SCRIPT_FILENAME']) === __FILE__) {
    ini_set('memory_limit', '1G');
    exit(differential($argv[1], $argv[2], (int) $argv[3]) ? 0 : 1);
}
