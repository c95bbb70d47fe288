<?php

/** Sessions, locks and counters, which must never be started afresh while a copy may exist. */

namespace Scripts;

use CHash\Backend\Item;
use CHash\Backend\Request;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use Script;

function stateWaitsWhileBothServersAreOut()
{
    $script = new Script(copies: 2);
    [$lock, $counter, $session, $flag] = $script->keysOn(['a', 'b'], 4);
    $host = $script->host('x');
    $script->lock('x', $lock);
    $host->increment($counter, 1000, true);
    $host->setState($session, 'user', 3600, true);
    $host->add($flag, 'first', null);
    $script->takeOut('a');
    $script->takeOut('b');

    expect(false, $script->lock('y', $lock), 'a lock is granted twice');
    expect(false, $host->add($flag, 'second', null), 'a key is added twice');
    expect(false, $host->increment($counter, 1, true), 'a counter starts afresh');
    expect(false, $host->setState($session, 'other', 3600, true), 'a session on a stand-in');
    expect([false, false], [$host->touch($session, 3600), $host->releaseLock($lock, 'another', [])], 'a touch');
    $script->bringBack('a');
    $script->bringBack('b');
    expect([false, 1001, 'user'], [$script->lock('y', $lock), $host->increment($counter, 1, true), $host->findBytes($session)->value], 'lost state');
    return $script;
}

function aSessionStaysOnItsOnlyServer()
{
    $script = new Script();
    $session = $script->keyOn('a');
    $script->host('x')->setState($session, 'user', 3600, true);
    $script->takeOut('a');
    $script->host('x')->setState($session, 'changed', 3600, mayUseStandIn: false);
    $script->bringBack('a');

    expect('user', $script->host('x')->findBytes($session)->value, 'lost state');
    return $script;
}

function aRefusedSessionKeepsItsOtherCopy()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->host('x')->setState($session, 'user', 3600, true);
    unset($script->servers['b']->items[$session]);
    $script->servers['b']->isFull = true;
    $script->takeOut('a');
    expect(false, $script->host('x')->setState($session, 'changed', 3600, false), 'the write');
    $script->bringBack('a');

    expect('user', $script->host('x')->findBytes($session)->value, 'lost state');
    return $script;
}

function aReturnRestoresTheSecondCopy()
{
    $script = new Script(copies: 2);
    [$id, $lock] = $script->keysOn(['a', 'b'], 2);
    $sessions = $script->host('x')->in(new KeySpace(unhashed: 'session.'));
    $script->takeOut('a');
    $sessions->setState($id, 'user', 3600, true);
    expect(true, $script->lock('x', $lock), 'the first lock');
    $script->bringBack('a');
    $script->takeOut('b');

    expect('user', $sessions->findBytes($id)->value, 'lost state');
    expect(false, $script->lock('y', $lock), 'a lock is granted twice');
    return $script;
}

function aServerThatLacksCopiesIsNotBelieved()
{
    $script = new Script(copies: 2);
    [$session, $lock, $counter] = $script->keysOn(['a', 'b'], 3);
    $host = $script->host('x');
    $script->takeOut('a');
    $host->setState($session, 'user', 3600, true);
    $script->lock('x', $lock);
    $host->increment($counter, 1000, true);
    $script->takeOut('b');
    $script->bringBack('a');
    $script->idle('x', 2);

    expect([false, false, false], [$host->findBytes($session)->isAbsent, $script->lock('y', $lock), $host->increment($counter, 1, true)], 'state starts afresh');
    $script->bringBack('b');
    $script->idle('x', 2);
    expect([true, true, true], array_map(fn ($key) => $script->has('a', $key), [$session, $lock, $counter]), 'the copies');
    return $script;
}

function theOnlyCopyFailsInTheMiddleOfARead()
{
    $script = new Script(copies: 2, servers: 3, quorum: true);
    $session = $script->keyOn('a', 'b');
    $script->host('x')->setState($session, 'user', 3600, true);
    unset($script->servers['a']->items[$session]);
    // Its outage cannot be listed, so the read gets no new plan.
    $script->cut('b');
    $script->servers['c']->isFull = true;

    expect(false, $script->host('x')->findBytes($session)->isAbsent, 'state starts afresh');
    return $script;
}

function aServerThatRefusedItsCopiesIsNotBelieved()
{
    $script = new Script(copies: 2);
    [$session, $lock, $added] = $script->keysOn(['a', 'b'], 3);
    $host = $script->host('x');
    $host->setState($session, 'guest', 3600, true);
    $script->servers['a']->isFull = true;
    expect([true, true, true], [$host->setState($session, 'user', 3600, true), $script->lock('x', $lock), $host->add($added, 1, null)], 'the writes');
    $script->servers['a']->isFull = false;
    $script->takeOut('b');

    $reading = $host->findBytes($session);
    expect(false, $reading->isPresent, 'a stale read');
    expect(false, $reading->isAbsent, 'state starts afresh');
    expect(false, $script->lock('y', $lock), 'a lock is granted twice');
    expect(false, $host->add($added, 1, null), 'a key is added twice');
    return $script;
}

function onlyAFullServerHasALock()
{
    $script = new Script(copies: 2);
    $lock = $script->keyOn('a', 'b');
    $script->lock('x', $lock);
    unset($script->servers['b']->items[$lock]);
    $script->servers['a']->isFull = true;

    expect(false, $script->lock('y', $lock), 'a lock is granted twice');
    return $script;
}

function aCounterIsNotConfirmedWhileACopyIsFull()
{
    $script = new Script(copies: 2);
    $counter = $script->keyOn('a', 'b');
    $script->host('x')->increment($counter, 1000, true);
    $script->servers['b']->isFull = true;
    $script->host('x')->increment($counter, 1, true);
    $script->servers['b']->isFull = false;
    $script->takeOut('a');

    expect(1001, $script->host('x')->increment($counter, 1, true), 'a counter starts afresh');
    return $script;
}

function aRefillLosesItsReservation()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->host('x')->setState($session, 'user', 3600, true);
    // Another host shares the reservation, and gives it up.
    $script->before('x', Verb::Swap, $session, fn () => $script->servers['a']->answer(new Request(Verb::Delete, [$session => null])));
    $script->bringBack('a');
    $script->idle('x', 1);
    $script->takeOut('b');

    expect('user', $script->host('x')->findBytes($session)->value, 'lost state');
    return $script;
}

function aCopyOfACounterLosesOneRequest()
{
    $script = new Script(copies: 2);
    [$counter] = $script->keysOn(['a', 'b'], 1);
    $script->host('x')->increment($counter, 1000, true);
    $script->cut('b');
    $script->before('x', Verb::Get, 'chash.probe', fn () => $script->mend('b'));
    expect(1001, $script->host('x')->increment($counter, 1, true), 'the count');
    $script->takeOut('a');

    expect(1002, $script->host('x')->increment($counter, 1, true), 'a lost count');
    $deletes = array_filter($script->requests, fn ($each) => $each[2]->verb === Verb::Delete && array_key_exists($counter, $each[2]->arguments));
    expect(0, count($deletes), 'a copy was deleted');
    return $script;
}

function readsThroughTwoSidesLoseNoSession()
{
    $script = new Script(copies: 2, servers: 3);
    $session = $script->keyOn('a', 'c');
    $script->host('x')->setState($session, 'user', 3600, true);
    // The two hosts reach no witness in common, so each lists the other's copy as out.
    array_map(fn ($server) => $script->cut($server, 'x'), ['a', 'b']);
    $script->cut('c', 'y');
    expect([true, true], [$script->host('x')->keepAlive($session, 3600), $script->host('y')->keepAlive($session, 3600)], 'the reads');
    $script->idle('z', 10);

    expect('user', $script->host('z')->findBytes($session)->value, 'lost state');
    return $script;
}

function aSessionIsOnlyReadThroughALongOutage()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->host('x')->setState($session, 'user', 60, true);
    $script->takeOut('a');
    $script->host('x')->keepAlive($session, 3600);
    $script->clock->sleep(600);
    $script->bringBack('a');
    $script->takeOut('b');

    expect('user', $script->host('x')->findBytes($session)->value, 'the copies');
    return $script;
}

function aKeptCopyWouldExpireAfterTheReturn()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->host('x')->setState($session, 'user', 60, true);
    $script->takeOut('a');
    $script->host('x')->keepAlive($session, 3600);
    $script->bringBack('a');
    $script->idle('x', 600);
    $script->takeOut('b');
    expect('user', $script->host('x')->findBytes($session)->value, 'lost state');

    $script->clock->sleep(3005);
    expect(null, $script->host('x')->findBytes($session)->value, 'a session outlasts its time');
    return $script;
}

function aResizeKeepsACopyFromItsFormerOwner()
{
    $script = new Script(copies: 2);
    $script->resize('d');
    $counter = $script->keyOn('d', 'a');
    $script->host('x')->increment($counter, 1000, true);
    $script->takeOut('a');
    $script->host('x')->increment($counter, 1, true);
    $script->bringBack('a');
    $script->takeOut('d');
    expect(false, $script->host('x')->increment($counter, 1, true), 'a counter starts afresh');

    $script->bringBack('d');
    $script->resize(null);
    $script->idle('x', 6);
    $script->takeOut('d');
    expect(1002, $script->host('x')->increment($counter, 1, true), 'the count after the resize');
    return $script;
}

function aCopyOfALockLastsAsLong()
{
    $script = new Script(copies: 2);
    $lock = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->lock('x', $lock);
    $script->bringBack('a');

    // Its server's clock may be up to a second nearer to its next tick.
    $margin = $script->servers['a']->items[$lock]->seconds - $script->servers['b']->items[$lock]->seconds;
    expect(true, $margin > 0.99, 'a lock may end early');
    return $script;
}

function theWaitForCopiesEnds()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->host('x')->setState($session, 'user', 3600, true);
    $script->takeOut('b');
    $script->bringBack('a');
    $script->idle('x', 310);

    expect(true, $script->host('x')->findBytes($session)->isAbsent, 'it waits for ever');
    expect(1, count(preg_grep('/server a has not got all its copies back/', $script->log)), 'the log');
    return $script;
}

function aFullServerGetsItsCopiesLater()
{
    $script = new Script(copies: 2);
    $session = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->host('x')->setState($session, 'user', 3600, true);
    $script->servers['a']->isFull = true;
    $script->bringBack('a');
    $script->servers['a']->isFull = false;
    $script->idle('x', 6);

    expect(true, $script->has('a', $session), 'the copies');
    return $script;
}

function theWaitForASlowFullServerEnds()
{
    $script = new Script(copies: 2);
    $script->takeOut('a');
    $script->host('x')->set([$script->keyOn('a', 'b') => 'value'], null);
    $script->servers['a']->isFull = true;
    $script->delays['a'] = 0.25;
    $script->bringBack('a');
    // Each call is a new process, which may begin another pass at once.
    for ($call = 0; $call < 40; $call++) {
        $script->clock->sleep(10);
        $script->idle("request $call", 0.5);
    }

    expect([], $script->namesWith('chash:journal:'), 'it waits for ever');
    return $script;
}

function aLockThatCouldNotBeReleasedGoes()
{
    $script = new Script(copies: 2);
    $lock = $script->keyOn('a', 'b');
    $script->lock('x', $lock);
    $script->takeOut('a');
    $script->takeOut('b');
    $script->host('x')->releaseLock($lock, 'x', []);
    $script->bringBack('a');
    $script->bringBack('b');

    expect(true, $script->lock('y', $lock), 'a lock that nobody holds');
    return $script;
}

function aSlowReleaseMeetsTheReturn()
{
    $script = new Script(copies: 2);
    $lock = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->lock('slow', $lock);
    // The return stops between its seal and its close, since a released host seems to have the lease.
    $script->servers['a']->answer(new Request(Verb::Add, ['chash:return:lease' => new Item('1')], 10));
    $script->mend('a');
    $script->idle('x', 5);
    $script->idle('slow', 3);
    $script->before('slow', Verb::Swap, $lock, function () use ($script, $lock) {
        $script->before('slow', Verb::Swap, $lock, function () use ($script, $lock) {
            $script->bringBack('a');
            expect(true, $script->lock('y', $lock), 'the next lock');
        });
    });
    $script->host('slow')->releaseLock($lock, 'slow', []);

    expect(true, $script->has('a', $lock), "the next holder's lock");
    return $script;
}

function aTouchJustAfterTheCloseKeepsBothCopies()
{
    $script = new Script(copies: 2);
    $counter = $script->keyOn('a', 'b');
    $script->host('x')->increment($counter, 1000, true);
    $script->takeOut('a');
    $script->before('x', Verb::GetBytes, 'chash:return:lease', fn () => $script->host('y')->get('any', null));
    $script->bringBack('a');
    $script->clock->sleep(0.1);
    $script->host('y')->touch($counter, 3600);

    expect(true, $script->has('a', $counter), 'the copies');
    return $script;
}

function aCounterIsAskedAgainAfterItsServerWentOut()
{
    $script = new Script(copies: 2);
    $counter = $script->keyOn('a', 'b');
    $script->host('slow')->increment($counter, 1000, true);
    $script->before('slow', Verb::Increment, $counter, function () use ($script, $counter) {
        $script->cut('a', 'x');
        $script->host('x')->increment($counter, 5, true);
    });

    expect(1006, $script->host('slow')->increment($counter, 1, true), 'the count');
    expect(1006, $script->host('x')->get($counter, null), 'the count afterwards');
    return $script;
}

function aWriterIsCutOffAfterTheSeal()
{
    foreach (['b', 'c', 'd', 'e'] as $other) {
        $script = new Script(copies: 2, servers: 5, quorum: true);
        [$early, $counter] = $script->keysOn(['a', $other], 2);
        $script->host('x')->increment($counter, 100, true);
        $script->takeOut('a');
        $script->host('x')->set([$early => 'new'], null);
        $cutOff = fn () => array_map(fn ($server) => $script->cut($server, 'writer'), array_diff(['b', 'c', 'd', 'e'], [$other]));
        $script->before('writer', Verb::Increment, $counter, $cutOff);
        $script->before('x', Verb::GetBytes, 'chash:return:lease', function () use ($script, $counter) {
            expect(false, $script->host('writer')->increment($counter, 1, true), 'a count with no majority');
        });
        $script->bringBack('a');
        $script->idle('x', 5);
        $script->takeOut($other);

        expect(true, $script->host('x')->increment($counter, 1, true) > 100, 'a counter starts afresh');
        $script->end();
    }
    return $script;
}
