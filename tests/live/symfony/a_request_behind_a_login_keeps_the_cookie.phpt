--TEST--
A request whose session has moved to a new id while it waited leaves the browser's cookie alone
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/symfony.inc';

$fleet = new LiveFleet('phpredis', 3);
$host = (new Runbook($fleet->names))->deploy(['symfony-cache', 'symfony-session']);
$ring = new CHash\ConsistentHash($fleet->names, CHash\Layout::rendezvous());
$handler = new Handler(CHash\Cache\ShardedCache::redis($ring, copies: 2, failover: true), 'sf_s');
$scripts = fn () => array_sum(array_map(
    fn ($server) => (int) substr($fleet->plain($server)->info('commandstats')['cmdstat_evalsha'] ?? '', strlen('calls=')),
    $fleet->names,
));

// The holder destroys the session, as a login's migrate() does. Returns the user, and what becomes of the cookie.
$behindALogin = function ($action, $isSecond = false) use ($host, $handler, $scripts) {
    [, $id] = $host->visit('login');
    contains('ann', $handler->read($id));
    $before = $scripts();
    $host->startCall('visit', $action, $id);
    eventually(fn () => $scripts() > $before + 30, 'the wait for the lock');
    // The first that has waited leaves an empty session behind.
    same([true, true], [$isSecond ? $handler->write($id, '') : $handler->destroy($id), $handler->close()]);
    [$user, $cookie] = $host->finishCall();
    return [$user, $cookie === $id ? 'kept' : $cookie];
};

show($behindALogin('page'));
show($behindALogin('page', isSecond: true));
show($behindALogin('page?saves'));
show($behindALogin('logout'));
[$user, $new] = $behindALogin('login');
same(['ann', 'ann'], [$user, $host->visit('page', $new)[0]]);
same(false, str_contains($handler->read($new), 'chash'), 'a trace in the new session');
$handler->close();

show($host->visit('page', str_repeat('a', 32)));
show($host->visit('logout', $new));
show($host->visit('page?saves'));
show($host->visit('logout?saves', $host->visit('login')[1]));
?>
--EXPECT--
["nobody","kept"]
["nobody","kept"]
["nobody","kept"]
["nobody",null]
["nobody",null]
["nobody",null]
["nobody",null]
["nobody",null]
