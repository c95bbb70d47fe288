<?php

/** Runs PHP on a copy of the package that has a fault. */

require_once __DIR__ . '/../harness.inc';

// A run that finds a fault ends with its hosts in the middle of their work.
ignoreLeaksOfChildren();

/**
 * @param $file in library/src
 * @param array $changes by the text that it has once, the text to put there
 */
function outputWithFault($file, array $changes, $program, ...$arguments)
{
    $source = file_get_contents(ROOT . "/library/src/$file");
    foreach (array_keys($changes) as $right) {
        same(1, substr_count($source, $right), "$file: $right");
    }
    $autoload = '<?php require ' . var_export(ROOT . '/examples/autoload.php', true) . '; require __DIR__ . "/planted.php";';
    $folder = scratch(['autoload.php' => $autoload, 'planted.php' => strtr($source, $changes)]);
    putenv("CHASH_AUTOLOAD=$folder/autoload.php");
    return output([...php(), '-r', $program, ...$arguments]);
}
