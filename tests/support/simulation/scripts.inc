<?php

/** An interleaving for each step of failover. steps.inc says how to take each step out, which must break its script. */

require_once __DIR__ . '/library.inc';
require_once __DIR__ . '/Script.inc';
require_once __DIR__ . '/scripts/writes.inc';
require_once __DIR__ . '/scripts/journal.inc';
require_once __DIR__ . '/scripts/return.inc';
require_once __DIR__ . '/scripts/state.inc';

/** The names of all scripts. */
function scripts()
{
    $functions = preg_grep('/^scripts\\\\/', get_defined_functions()['user']);
    return array_values(array_map(fn ($name) => (new ReflectionFunction($name))->getShortName(), $functions));
}

/** Returns "kept", or the promise that was broken. */
function play($script)
{
    try {
        ("Scripts\\$script")()->end();
        return 'kept';
    } catch (LogicException $broken) {
        return $broken->getMessage();
    }
}
