--TEST--
The session handler locks, follows PHP's session settings, and treats an id as data
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/sessions.inc';

foreach (CLIENTS as $client) {
    $ring = ringOf(serversFor($client, 3));
    $handler = fn (...$arguments) => new Handler(cacheOn($client, $ring, copies: 2, timeout: 20), ...$arguments);
    $prefix = $client === 'memcached' ? 'memc.sess.key.' : 'PHPREDIS_SESSION:';
    $lifetime = fn ($id) => lifetimeOn($client, $ring->lookup($id), $prefix . $id);
    $id = visit($handler(), '', fn () => $_SESSION['n'] = 0);
    inParallel(4, fn () => array_map(fn ($handler) => visit($handler, $id, fn () => $_SESSION['n']++), array_fill(0, 50, $handler())));
    same(200, sessionData($handler(), $id)['n'], $client);

    ini_set('session.gc_maxlifetime', 7000);
    near(7000, $lifetime(visit($handler(), $id, fn () => null)), 100, "$client: a lazy write");
    same(false, visit($handler(), 'madeUp', fn () => null) === 'madeUp', "$client: strict mode");
    $next = visit($handler(), $id, fn () => session_regenerate_id(true));
    same([null, 200], [$lifetime($id), sessionData($handler(), $next)['n']], "$client: a new id");
    visit($handler(), $next, session_destroy(...));
    same(null, $lifetime($next), "$client: destroyed");
    ini_restore('session.gc_maxlifetime');

    $own = $handler();
    foreach (array_map(fn () => visit($own, '', fn () => $_SESSION['n'] = 0), range(1, 3)) as $saved) {
        visit($own, $saved, function () use ($own, $handler, $saved, $client) {
            same(true, $own->write($saved, session_encode()));
            $isFree = inParallel(1, fn () => @$handler(waitSeconds: 0)->read($saved) !== false)[0];
            same(false, $isFree, "$client: after a write halfway");
        });
    }

    cacheOn($client, $ring)->set('canary', 1);
    ini_set('session.use_strict_mode', 0);
    same([false, []], [visit($handler(), "x*|flush_all", fn () => null), sessionData($handler(), 'canary')], $client);
    same([false, 1], [$handler()->read("x\r\nflush_all"), cacheOn($client, $ring)->get('canary')], $client);
    ini_set('session.use_strict_mode', 1);

    // A holder crashes. Another is only slow, and must not undo what was written after its lock ran out.
    $id = visit($handler(), '', fn () => $_SESSION['n'] = 1);
    inParallel(1, function () use ($handler, $id) {
        $GLOBALS['crashed'] = $handler(lockSeconds: 100);
        return $GLOBALS['crashed']->read('held');
    });
    same(false, $handler(waitSeconds: 0.05)->read('held'), $client);
    ($slow = $handler(lockSeconds: 1))->read($id);
    visit($handler(), $id, fn () => $_SESSION['n'] = 2);
    same([false, true, 2], [$slow->write($id, 'n|i:9;'), $slow->close(), sessionData($handler(), $id)['n']], $client);
    $warnings[$client] = takeWarnings();
    same($warnings['memcached'], $warnings[$client]);
}
echo implode("\n", $warnings['memcached']), "\n";
?>
--EXPECT--
chash: the session id is too long, or has characters other than A-Z, a-z, 0-9, "," and "-"
chash: another request has held the session for too long
chash: the lock has run out and another request has changed the session, so it is not written
