--TEST--
With one copy and a server out, Symfony starts every new session, and never empties one that it cannot read
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\SessionProxy;
use CHash\Session\Handler;
use Symfony\Component\HttpFoundation\Session\Session;
use Symfony\Component\HttpFoundation\Session\Storage\NativeSessionStorage;

require __DIR__ . '/../../support/symfony.inc';

/** Returns the user, or "failed", and the session's id afterwards. */
function request(SessionHandlerInterface $handler, $id, bool $logsIn = false)
{
    $session = new Session(new NativeSessionStorage(['use_cookies' => 0], $handler));
    session_id($id);
    try {
        @$session->start();
    } catch (RuntimeException) {
        return ['failed', $id];
    }
    if ($logsIn) {
        same(true, $session->migrate(true));
        $session->set('user', 'ann');
    }
    $result = [$session->get('user', 'nobody'), $session->getId()];
    $session->save();
    return $result;
}

forEachClient(function ($client) {
    foreach ([['kill', false, true], ['pause', false, true], ['pause', true, true], ['kill', true, false]] as [$fault, $failover, $hasProxy]) {
        $what = json_encode(compact('fault', 'failover', 'hasProxy'));
        $fleet = new LiveFleet($client, 3);
        $server = $fleet->names[0];
        $newHandler = function () use ($fleet, $failover, $hasProxy) {
            $handler = new Handler($fleet->cache(failover: $failover, timeout: SHORT_TIMEOUT));
            return $hasProxy ? new SessionProxy($handler) : $handler;
        };
        do {
            [, $old] = request($newHandler(), '', logsIn: true);
        } while ($fleet->ring->lookup($old) !== $server);
        $expired = $fleet->keysOn([$fleet->names[1]], 40, 'expired');

        $fleet->$fault($server);
        // A request of its own knows nothing of the failure, but each would wait for a hung server.
        $shared = $fault === 'pause' ? $newHandler() : null;
        $ids = [];
        foreach ([...array_fill(0, 40, ''), ...$expired] as $cookie) {
            [$user, $ids[]] = request($shared ?? $newHandler(), $cookie, logsIn: true);
            same(['ann', 'ann'], [$user, request($shared ?? $newHandler(), end($ids))[0]], $what);
        }
        same(['failed', $old], request($shared ?? $newHandler(), $old), "$what: a session that cannot be read");

        if ($fault === 'pause') {
            $fleet->resume($server);
            $failover && callUntil($fleet->cache(), $fleet->isAtRest(...), 'back');
            same(['ann' => 80], array_count_values(array_map(fn ($id) => request($newHandler(), $id)[0], $ids)), "$what: after the return");
            $failover && same('ann', request($newHandler(), $old)[0], "$what: the old session");
        }
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
