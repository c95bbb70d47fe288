<?php

require_once __DIR__ . '/harness.inc';

function command(...$arguments)
{
    return [...php(), ROOT . '/bin/chash', ...$arguments];
}

/** Prints a command line, and what it gives. */
function printRun(array $arguments, $input = '', $folder = null)
{
    [$status, $output, $errors] = run(command(...$arguments), $input, $folder);
    echo rtrim(
        '$ chash ' . implode(' ', $arguments)
    ), "\n", str_replace("\t", '<tab>', $output), preg_replace(
        '/^(?=.)/m',
        '! ',
        $errors,
    ), $status ? "exit $status\n" : '';
}
