<?php

/** What the journal keeps, and what happens when it cannot be had. */

namespace Scripts;

use CHash\Backend\Protocol;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use Script;

function aMissedWriteIsDeleted()
{
    $script = new Script();
    [$written, $untouched] = $script->keysOn(['a'], 2);
    $script->host('x')->set([$written => 'old', $untouched => 'old'], null);
    $script->takeOut('a');
    $script->host('x')->set([$written => 'new'], null);
    $script->bringBack('a');

    expect(null, $script->host('x')->get($written, null), 'a stale read');
    expect('old', $script->host('x')->get($untouched, null), 'a lost key');
    return $script;
}

function aKeyIsNotedOnce()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->takeOut('a');
    array_map(fn ($value) => $script->host('x')->set([$key => $value], null), range(1, 100));

    $appends = array_filter($script->requests, fn ($each) => $each[1] === 'b' && $each[2]->verb === Verb::Append);
    expect(1, count($appends), 'the notes');
    return $script;
}

function aWriteThatNeedsNoNoteMeetsTheReturn()
{
    $script = new Script();
    $key = $script->keyOn('a');
    $script->takeOut('a');
    $script->host('slow')->set([$key => 'first'], null);
    $script->before('slow', Verb::Set, $key, function () use ($script, $key) {
        $script->bringBack('a');
        $script->host('x')->set([$key => 'old'], null);
    });
    expect(true, $script->host('slow')->set([$key => 'new'], null), 'the write');

    expect('new', $script->host('reader')->get($key, null), 'a stale read');
    return $script;
}

function aWitnessThatMissedANoteIsNotBelieved($isOnTheFirstPage = true)
{
    $script = new Script();
    [$first, $second] = $script->keysOn(['a', 'b'], 2);
    $script->host('x')->set([$first => 'old', $second => 'old'], null);
    $script->takeOut('a');
    $isOnTheFirstPage || $script->host('x')->delete($script->keysOn(['a'], 1500, str_repeat('k', 200)));
    // Each of them pauses once, so the one whose page is read has missed a note.
    foreach (['c' => $first, 'd' => $second] as $witness => $key) {
        $script->before('x', Verb::Append, 'chash:journal', fn () => $script->cut($witness));
        expect(true, $script->host('x')->set([$key => 'new'], null), 'the write');
        $script->mend($witness);
        $script->idle('x', 2);
    }
    $script->cut('b');
    $script->bringBack('a');

    expect([], $script->host('x')->getMany([$first, $second]), 'a stale read');
    return $script;
}

function aWitnessMissesANoteOnALaterPage()
{
    return aWitnessThatMissedANoteIsNotBelieved(isOnTheFirstPage: false);
}

function releasedHostsStillSeeTheJournalAfterAWitnessFails()
{
    $script = new Script();
    $script->takeOut('a');
    $script->before('x', Verb::Append, 'chash:journal', fn () => $script->cut('d'));
    expect(true, $script->host('x')->set([$script->keyOn('a', 'b') => 'new'], null), 'the write');

    preg_match('/^a \d+ 1 0 (.*?) ?~journal~/m', $script->servers['b']->items['chash:outages']->bytes, $line);
    expect(true, in_array($line[1], ['b c', 'c b']), "the witnesses that released hosts see: '$line[1]'");
    return $script;
}

function aJournalThatCannotBeReachedIsNotLost()
{
    $script = new Script(servers: 3);
    [$written, $untouched] = $script->keysOn(['a', 'c'], 2);
    $script->host('x')->set([$written => 'old', $untouched => 'old'], null);
    $script->takeOut('b');
    $script->takeOut('a');
    $script->host('x')->set([$written => 'new'], null);
    $script->mend('a');
    $script->mend('b');
    $script->idle('x', 0.5);
    $script->cut('c');
    $script->idle('x', 280);
    expect(true, $script->has('a', $untouched), 'a lost key');
    expect(1, count(preg_grep('/server a stays out/', $script->log)), 'the log');

    $script->idle('x', 40);
    expect([false, false], [$script->isOut('a'), $script->has('a', $written)], 'the server after five minutes');
    return $script;
}

function aLostJournalClearsWhatMissedAWrite()
{
    $script = new Script(protocol: Protocol::Redis);
    $store = $script->host('x')->in(new KeySpace('app:'));
    [$written] = $script->keysOn(['a'], 1, 'app:');
    [$other] = $script->keysOn(['a'], 1, 'other:');
    $script->host('x')->set([$written => 'old', $other => 'old'], null);
    $script->takeOut('a');
    $store->set([$written => 'new'], null);
    $script->evict('chash:journal');
    $script->bringBack('a');

    expect(null, $store->get($written, null), 'a stale read');
    expect('old', $script->host('x')->get($other, null), 'a lost key');
    return $script;
}

function aMissedClearIsDoneAtTheReturn()
{
    $script = new Script(protocol: Protocol::Redis);
    $store = $script->host('x')->in(new KeySpace('app:'));
    $keys = $script->keysOn(['a'], 120, 'app:');
    $store->set(array_fill_keys($keys, 'old'), null);
    $script->takeOut('a');
    expect(true, $store->clear(), 'the clear');
    $script->bringBack('a');

    expect(0, count($store->getMany($keys)), 'a stale read');
    return $script;
}

function aServerThatMissedNoWriteIsNeverCleared()
{
    $script = new Script(servers: 3);
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'value'], null);
    $script->takeOut('b');
    $script->takeOut('a');
    // Its journal is on c alone.
    $script->mend('a');
    $script->mend('b');
    $script->idle('x', 0.5);
    $script->cut('c');
    $script->idle('x', 10);

    expect('value', $script->host('x')->get($key, null), 'a lost key');
    return $script;
}

function aLongOutageCloses()
{
    $script = new Script(servers: 40);
    $key = $script->keyOn('a');
    $script->host('x')->set([$key => 'value'], null);
    $script->takeOut('a');
    $script->clock->sleep(2 * 86400);
    foreach (array_slice(array_keys($script->servers), 1, 33) as $server) {
        $script->takeOut($server);
        $script->bringBack($server);
    }
    $script->bringBack('a');
    $script->idle('x', 2);

    expect([3], array_values($script->outagesOf('a')), 'its outages');
    expect(['value', []], [$script->host('x')->get($key, null), preg_grep('/cleared/', $script->log)], 'a lost key');
    $lists = array_map(fn ($server) => $server->items['chash:outages']->bytes ?? '', $script->servers);
    expect([], preg_grep('/~journal~/', $lists), 'an outage that is never over');
    return $script;
}
