<?php

/** Plays the requests of PHP's sessions, one after another in this process. */

ob_start();
ini_set('session.use_cookies', 0);
ini_set('session.cache_limiter', '');
ini_set('session.use_strict_mode', 1);
ini_set('session.gc_probability', 0);
set_error_handler(function ($level, $message) {
    // PHP adds a warning of its own to the handler's.
    str_starts_with($message, 'chash: ') ? $GLOBALS['sessionWarnings'][] = $message : same(1, (int) (!(error_reporting() & $level) || str_contains($message, 'Failed to read session data')), $message);
    return true;
});

function takeWarnings()
{
    [$warnings, $GLOBALS['sessionWarnings']] = [$GLOBALS['sessionWarnings'] ?? [], []];
    return array_values(array_unique($warnings));
}

/**
 * Returns the session's id at the end of the request, or false if it did not start.
 *
 * @param $handler ours, or a native handler's name and path
 */
function visit($handler, $id, Closure $page)
{
    is_array($handler) ? session_module_name($handler[0]) && session_save_path($handler[1]) : session_set_save_handler($handler, false);
    session_id($id);
    if (!session_start()) {
        return false;
    }
    $page();
    $id = session_id();
    session_write_close();
    return $id;
}

function sessionData($handler, $id)
{
    return visit($handler, $id, fn () => null) === false ? false : $_SESSION;
}
