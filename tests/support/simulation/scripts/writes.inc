<?php

/** Reads and writes while a server goes out. */

namespace Scripts;

use CHash\Backend\Verb;
use Script;

function aReaderHearsOfAnOutage()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('reader')->set([$key => 'old'], null);
    $script->cut('a', 'x');
    $script->host('x')->set([$key => 'new'], null);

    $script->clock->sleep(0.5);
    expect('new', $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function aSlowWriteMeetsANewOutage()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->before('slow', Verb::Set, $key, function () use ($script, $key) {
        $script->cut('a', 'x');
        $script->host('x')->set([$key => 'old'], null);
    });
    expect(true, $script->host('slow')->set([$key => 'new'], null), 'the write');

    expect('new', $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function aQuickWriteMeetsANewOutage()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('quick')->get($key, null);
    $script->cut('a', 'x');
    $script->host('x')->set([$key => 'old'], null);
    expect(true, $script->host('quick')->set([$key => 'new'], null), 'the write');

    expect('new', $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function aSecondOutageFindsNothingOfTheFirst()
{
    $script = new Script();
    $key = $script->keyOn('a', 'b');
    $script->takeOut('a');
    $script->host('x')->set([$key => 'old'], null);
    // The stand-in cannot be deleted after the return.
    $script->readOnly = ['b'];
    $script->bringBack('a');
    $script->readOnly = [];
    $script->host('x')->set([$key => 'new'], null);

    $script->takeOut('a');
    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aRepairMeetsANewOutage()
{
    $script = new Script(copies: 2);
    $key = $script->keyOn('a', 'b');
    $script->host('reader')->set([$key => 'old'], null);
    $script->cut('b', 'x');
    $script->host('x')->delete([$key]);
    expect('old', $script->host('reader')->get($key, null), 'a read that has not heard of the outage');

    $script->idle('x', 2);
    expect(null, $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function oneLostPacketOpensNoOutage()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'value'], null);
    $script->cut('a');
    $script->before('x', Verb::Get, 'chash.probe', fn () => $script->mend('a'));

    expect('value', $script->host('x')->get($key, null), 'a miss');
    return $script;
}

function aHostThatCannotReachAServerKeepsItOut()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->cut('a', 'x');
    expect(true, $script->lock('x', $key), 'the first lock');
    for ($turn = 0; $turn < 20; $turn++) {
        $script->idle('x', 0.5);
        expect(false, $script->lock('y', $key), 'a lock is granted twice');
    }
    return $script;
}

function onlyAMajorityActs()
{
    $script = new Script(copies: 2, servers: 5, quorum: true);
    $key = $script->keyOn('a', 'c');
    $script->host('x')->set([$key => 'old'], null);
    array_map(fn ($server) => $script->cut($server, 'few'), ['c', 'd', 'e']);
    array_map(fn ($server) => $script->cut($server, 'x'), ['a', 'b']);
    expect(true, $script->host('x')->delete([$key]), 'the delete');

    $script->clock->sleep(2);
    expect(null, $script->host('few')->get($key, null), 'a stale read');
    expect([true, false], [$script->lock('x', $key), $script->lock('few', $key)], 'a lock is granted twice');
    expect(1, count(preg_grep('/too few witnesses answer/', $script->log)), 'the log');
    return $script;
}

function aFullMajorityStillServes()
{
    $script = new Script(servers: 3, quorum: true);
    $key = $script->keyOn('b');
    $script->host('x')->set([$key => 'value'], null);
    $script->servers['a']->isFull = $script->servers['b']->isFull = true;
    $script->takeOut('a');
    $script->mend('a');
    $script->idle('x', 3);

    expect(['value', true], [$script->host('x')->get($key, null), $script->host('x')->delete([$key])], 'no service');
    $script->servers['a']->isFull = $script->servers['b']->isFull = false;
    $script->bringBack('a');
    return $script;
}

function aPageIsListedOnlyByAMinority()
{
    $script = new Script(servers: 3, quorum: true);
    [$first, $key] = $script->keysOn(['a', 'b'], 2);
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->host('x')->set([$first => 'new'], null);
    // The first try lists the page anew on b alone, and the second finds it there.
    $script->servers['c']->isFull = true;
    $script->host('x')->set([$key => 'new'], null);
    $script->idle('x', 1);
    $isWritten = $script->host('x')->set([$key => 'new'], null);
    $script->servers['c']->isFull = false;
    $script->cut('b');
    $script->mend('a');
    $script->idle('y', 5);

    expect(false, $isWritten && $script->host('y')->get($key, null) === 'old', 'a stale read');
    return $script;
}

function aSealReachesOnlyAMinority()
{
    $script = new Script(servers: 5, quorum: true);
    [$early, $late] = $script->keysOn(['a', 'b'], 2);
    $script->host('x')->set([$early => 'old', $late => 'old'], null);
    $script->takeOut('a');
    $script->host('x')->set([$early => 'new'], null);
    // Host y reaches only the three that do not get the seal.
    $script->readOnly = ['b', 'c', 'd'];
    $script->mend('a');
    $script->idle('x', 4);
    $script->readOnly = [];
    $script->cut('a', 'y');
    $script->cut('e', 'y');
    expect(true, $script->host('y')->set([$late => 'new'], null), 'the write');
    $script->bringBack('a');
    $script->idle('x', 1);

    expect([], $script->host('x')->getMany([$early, $late]), 'a stale read');
    return $script;
}

function aWitnessGetsTheListBack()
{
    $script = new Script(servers: 3);
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->host('x')->set([$key => 'new'], null);
    $script->servers['b']->items = [];
    $script->idle('x', 1);
    $script->cut('c');
    $script->mend('a');

    expect(false, $script->host('reader')->get($key, null) === 'old', 'a stale read');
    return $script;
}

function aClearLeavesTheList()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    expect(true, $script->host('x')->clear(), 'the clear');
    $script->mend('a');

    expect(null, $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function aBatchLooksAtMostTwice()
{
    $script = new Script(servers: 1000);
    $keys = keys(5000);
    $script->delays = array_fill_keys(array_keys($script->servers), 0.007);
    array_map($script->cut(...), array_slice(array_keys($script->servers), 0, 300));
    expect(true, $script->host('x')->set(array_fill_keys($keys, 'old'), null), 'the first batch');
    $script->host('x')->set(array_fill_keys($keys, 'old'), null);

    $script->requests = [];
    $script->clock->sleep(1);
    expect(true, $script->host('x')->set(array_fill_keys($keys, 'new'), null), 'the second batch');
    $looks = array_filter($script->requests, fn ($each) => array_key_exists('chash:outages', $each[2]->arguments));
    expect(2, max(array_count_values(array_column($looks, 1))), 'the looks');
    return $script;
}
