<?php

/** A server's return, beside writers and other hosts that do it too. */

namespace Scripts;

use CHash\Backend\Item;
use CHash\Backend\Protocol;
use CHash\Backend\Request;
use CHash\Backend\Verb;
use CHash\Failover\JournalIndex;
use Script;

function aWriteComesJustBeforeTheClose()
{
    $script = new Script();
    [$early, $late] = $script->keysOn(['a'], 2);
    $script->host('x')->set([$early => 'old', $late => 'old'], null);
    $script->takeOut('a');
    $script->host('x')->set([$early => 'new'], null);
    $script->before('x', Verb::GetBytes, 'chash:return:lease', function () use ($script, $late) {
        expect(true, $script->host('writer')->set([$late => 'new'], null), 'the write');
    });
    $script->bringBack('a');

    expect([], $script->host('x')->getMany([$early, $late]), 'a stale read');
    return $script;
}

function aWriteComesJustBeforeTheSeal()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->before('x', Verb::Delete, 'chash.probe', function () use ($script, $key) {
        expect(true, $script->host('writer')->set([$key => 'new'], null), 'the write');
    });
    $script->bringBack('a');

    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aClearComesJustBeforeTheClose()
{
    $script = new Script(protocol: Protocol::Redis);
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->before('x', Verb::GetBytes, 'chash:return:lease', function () use ($script) {
        expect(true, $script->host('writer')->clear(), 'the clear');
    });
    $script->bringBack('a');

    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aHostStallsBeforeItDeletes($step = Verb::DeleteVersion)
{
    $script = new Script();
    [$lock, $counter] = $script->keysOn(['a'], 2);
    $script->host('x')->set([$lock => 'old', $counter => 1], null);
    $script->takeOut('a');
    $script->host('x')->delete([$lock, $counter]);
    $script->before('x', $step, $lock, function () use ($script, $lock, $counter) {
        $script->bringBack('a', 'y');
        expect([true, 1], [$script->lock('y', $lock), $script->host('y')->increment($counter, 1, true)], 'the new state');
    });
    $script->bringBack('a');

    expect([false, 2], [$script->lock('z', $lock), $script->host('y')->increment($counter, 1, true)], 'lost state');
    return $script;
}

function aHostStallsBeforeItReadsVersions()
{
    return aHostStallsBeforeItDeletes(Verb::Version);
}

function aHostStallsBeforeItReadsTheJournal()
{
    $script = new Script();
    [$noted, $untouched] = $script->keysOn(['a'], 2);
    $script->host('x')->set([$untouched => 'value'], null);
    $script->takeOut('a');
    $script->host('x')->set([$noted => 'value'], null);
    $script->clock->sleep(3);
    // Another host does the whole return meanwhile, so the journal is gone.
    $script->before('x', Verb::GetBytes, 'chash:journal', function () use ($script) {
        $script->host('y')->getMany([]);
        expect([], $script->namesWith('chash:journal'), 'the journal');
    });
    $script->bringBack('a');

    expect('value', $script->host('y')->get($untouched, null), 'a lost key');
    return $script;
}

function aLateRepairChangesTheVersion()
{
    $script = new Script(copies: 2);
    $key = $script->keyOn('a', 'b');
    // A reader has reserved the key on a, has read "old" on b, and stalls.
    $old = new Item(serialize('old'));
    $reservation = $script->servers['a']->answer(new Request(Verb::Reserve, [$key => $old]))->hits[$key];
    $script->takeOut('a');
    $script->host('x')->delete([$key]);
    $script->before('x', Verb::DeleteVersion, $key, function () use ($script, $key, $reservation, $old) {
        $script->servers['a']->answer(new Request(Verb::Swap, [$key => [$reservation, $old]]));
    });
    $script->bringBack('a');

    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aFullServerReturns()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->servers['a']->isFull = true;
    $script->takeOut('a');
    $script->host('x')->set([$key => 'new'], null);
    $script->bringBack('a');

    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aReadOnlyServerStaysOut()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->readOnly = ['a'];
    $script->mend('a');
    $script->idle('x', 10);

    expect(true, $script->host('x')->set([$key => 'new'], null), 'a failed write');
    return $script;
}

function aReleasedHostIsStillDeleting()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->takeOut('a');
    $script->mend('a');
    $script->servers['a']->answer(new Request(Verb::Add, ['chash:return:lease' => new Item('1')], 5));
    $script->idle('x', 4);
    $script->host('x')->set([$key => 'new'], null);
    $script->servers['a']->answer(new Request(Verb::Delete, [$key => null]));

    expect('new', $script->host('x')->get($key, null), 'a lost key');
    $script->bringBack('a');
    return $script;
}

function steadyWritesNeitherStarveNorMultiplyUpkeep()
{
    $script = new Script();
    $script->takeOut('a');
    $script->requests = [];
    $write = function ($seconds) use ($script) {
        foreach (range(1, 200 * $seconds) as $page) {
            $script->clock->sleep(0.005);
            $script->host('x')->set(['k' . $page % 50 => $page], null);
        }
    };
    $write(2);
    $holds = array_filter($script->requests, fn ($each) => $each[1] === 'b' && isset($each[2]->arguments['chash:hold:a']));
    expect(true, count($holds) >= 3 && count($holds) <= 5, 'holds in two seconds: ' . count($holds));

    $script->mend('a');
    $write(3);
    expect(false, $script->isOut('a'), 'the server is still out');
    return $script;
}

function aSlowReturnIsSpreadOverCallsAndHosts()
{
    $script = new Script();
    $keys = $script->keysOn(['a'], 5000);
    $script->host('x')->set(array_fill_keys($keys, 'old'), null);
    $script->takeOut('a');
    $script->host('x')->delete($keys);
    $script->delays['a'] = 0.2;
    $script->mend('a');
    // Each call is a new process, as without APCu.
    for ($call = $longest = 0; $call < 30 && $script->isOut('a'); $call++) {
        $script->clock->sleep(1);
        $started = $script->clock->now();
        $script->host("request $call")->get($keys[0], null);
        $longest = max($longest, $script->clock->now() - $started);
    }

    expect(true, $longest < 1.5, "a call of $longest s");
    expect([false, []], [$script->isOut('a'), $script->host('reader')->getMany($keys)], 'the server is still out');
    return $script;
}

function writersOutrunTheReplay()
{
    $script = new Script(protocol: Protocol::Redis);
    $untouched = $script->keyOn('a');
    $script->host('x')->set([$untouched => 'kept'], null);
    $script->takeOut('a');
    // Long keys fill a page with one step of a return, and a slow server allows a call only one.
    $keys = $script->keysOn(['a'], 9000, str_repeat('k', 500));
    $script->host('x')->delete(array_splice($keys, 0, 1000));
    $script->delays['a'] = 0.11;
    $script->mend('a');
    while ($keys && $script->isOut('a')) {
        $script->idle('x', 0.5);
        $script->host('x')->delete(array_splice($keys, 0, 700));
    }

    expect(false, $script->isOut('a'), 'the server is still out');
    expect(true, $script->has('a', $untouched), 'a lost key');
    return $script;
}

function aJournalOverflowsBeforeTheSeal()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'old'], null);
    $script->takeOut('a');
    $script->changeIndex('a', fn ($index) => $index->overflowed());
    expect(true, $script->host('y')->set([$key => 'new'], null), 'the write');
    $script->bringBack('a');

    expect(null, $script->host('x')->get($key, null), 'a stale read');
    return $script;
}

function aReleasedHostDropsTheIndexAfterTheSeal()
{
    $script = new Script();
    $keys = $script->keysOn(['a'], 600);
    $script->host('x')->set(array_fill_keys($keys, 'old'), null);
    $script->takeOut('a');
    $script->host('x')->delete($keys);
    $script->before('x', Verb::Version, '', fn () => $script->changeIndex('a', fn () => JournalIndex::basic([])));
    $script->bringBack('a');

    expect(0, count($script->host('x')->getMany($keys)), 'a stale read');
    return $script;
}

function aJournalOverflowsAfterTheSeal()
{
    $script = new Script(copies: 2, protocol: Protocol::Redis);
    [$written, $untouched] = $script->keysOn(['a', 'b'], 2);
    $script->host('x')->set([$written => 'old', $untouched => 'kept'], null);
    $script->takeOut('a');
    $script->host('x')->set([$written => 'new'], null);
    $script->before('x', Verb::Version, $written, fn () => $script->changeIndex('a', fn ($index) => $index->overflowed()));
    $script->bringBack('a');
    expect(true, $script->has('a', $untouched), 'a lost key');

    $script->idle('x', 2);
    expect(1, count(preg_grep('/server a has not got all its copies back/', $script->log)), 'the log');
    expect('new', $script->host('x')->get($written, null), 'a stale read');
    return $script;
}

function standInsGo()
{
    $script = new Script();
    $keys = $script->keysOn(['a'], 3);
    $script->takeOut('a');
    $script->host('x')->set([$keys[0] => 'value'], null);
    $script->lock('x', $keys[1], seconds: null);
    $script->host('x')->increment($keys[2], 1, true);
    $script->host('x')->touch($keys[0], 30 * 86400);
    $items = array_merge(...array_column($script->servers, 'items'));
    $ends = array_map(fn ($name) => $items[$name]->seconds ?? INF, $script->namesWith(':chash:outage:'));
    expect([3, true], [count($ends), max($ends) <= $script->clock->now() + 86400], 'stand-ins that outlive a day');
    $script->bringBack('a');

    expect([], [...$script->namesWith(':chash:outage:'), ...$script->namesWith('chash:journal')], 'what is left');
    return $script;
}
