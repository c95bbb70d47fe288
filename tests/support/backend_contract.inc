<?php

/** What every backend must do. The comments on Verb say the same in words. */

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Item;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Status;
use CHash\Backend\Verb;

final class WakesBadly
{
    public function __wakeup()
    {
        throw new RuntimeException('secret contents');
    }
}

function ask(Backend $backend, Verb $verb, array $arguments, $seconds = null)
{
    $request = new Request($verb, $verb === Verb::Set || !array_is_list($arguments) ? $arguments : array_flip($arguments), $seconds);
    $backend->prepare($request);
    $backend->send($request);
    $reply = $backend->decode($request, $backend->receive($request));
    ksort($reply->hits, SORT_STRING);
    return $reply;
}

/** @param array $limits what this server cannot do: 'lifetimes', 'sizes' or 'clearing' */
function checkBackend(Connector $connector, $server, $what, array $limits = [])
{
    $backend = $connector->connect($server);
    $ask = fn (...$arguments) => ask($backend, ...$arguments);
    $hits = fn (...$arguments) => array_map(strval(...), array_keys($ask(...$arguments)->hits));

    $values = ['12' => 'numeric key', 'empty' => '', 'false' => false, 'float' => 1.5, 'inf' => -INF, 'int' => -7, 'lines' => "a\r\nflush_all\r\n",
        'list' => [1, ['a' => null]], 'long' => str_repeat('text ', 30_000), 'null' => null, 'seven' => '7', 'tenth' => 0.1, 'trap' => 'i:1;', 'true' => true];
    same(true, $ask(Verb::Set, $values)->isConfirmed(), "$what: a batch of writes");
    same($values, $ask(Verb::Get, $values + ['absent' => 0])->hits, "$what: a batch of reads");
    foreach ($values as $key => $value) {
        $ask(Verb::Set, ["one.$key" => $value], 100);
        same(["one.$key" => $value], $backend->get("one.$key")->hits, "$what: $key alone");
    }
    same(Status::Miss, $backend->get('absent')->status('absent'), "$what: a miss");
    $many = array_combine(keys(1300, 'many.'), range(1, 1300));
    ksort($many, SORT_STRING);
    same([true, $many], [$ask(Verb::Set, $many)->isConfirmed(), $ask(Verb::Get, $many)->hits], "$what: a large batch");
    $lists = $connector->protocol()->hasEveryVerb() && !in_array('lifetimes', $limits);
    // memcached's crawler may be busy with a run of its own.
    eventually(function () use ($backend, $lists, &$sample) {
        return ($sample = $backend->sample(50)) || !$lists;
    }, "a sample of $what");
    same([$lists ? 50 : 0, []], [count(array_unique($sample)), $sample ? array_diff($sample, $hits(Verb::Get, $sample)) : []], "$what: a sample");
    same([true, []], [$ask(Verb::Delete, $many)->isConfirmed(), $hits(Verb::Get, $many)], "$what: a large delete");

    $ask(Verb::Set, ['bad' => new WakesBadly()]);
    $reply = $ask(Verb::Get, ['int', 'bad', 'list', 'absent']);
    same([['int', 'list'], ['bad']], [array_keys($reply->hits), array_keys($reply->refusals)], "$what: an unreadable value");
    same([Status::Refused, false], [$backend->get('bad')->status('bad'), str_contains(current($reply->refusals), 'secret')], $what);
    if (!in_array('sizes', $limits)) {
        $reply = $ask(Verb::Set, ['before' => 1, 'huge' => random_bytes(2 << 20), 'later' => 2]);
        same([['before', 'later'], ['huge']], [array_keys($reply->hits), array_keys($reply->refusals)], "$what: too large");
    }
    if ($connector->protocol()->hasEveryVerb()) {
        checkAtomicVerbs($backend, $what, !in_array('lifetimes', $limits));
        checkSessionVerbs($backend, $what, !in_array('lifetimes', $limits));
    }
    if (!in_array('clearing', $limits)) {
        for ($cursor = null; $connector->protocol()->clearsByPrefix() && $cursor !== '0';) {
            [$cursor, $names] = $ask(Verb::Scan, ['' => $cursor ?? '0'])->hits[''];
            $names && $ask(Verb::Delete, $names);
        }
        $connector->protocol()->clearsByPrefix() || $ask(Verb::Clear, ['']);
        same([], $hits(Verb::Get, $values), "$what: cleared");
    }
}

function checkAtomicVerbs(Backend $backend, $what, $hasLifetimes)
{
    $ask = fn (...$arguments) => ask($backend, ...$arguments);
    $hits = fn (...$arguments) => array_map(strval(...), array_keys($ask(...$arguments)->hits));
    $export = fn ($key) => $ask(Verb::Export, [$key])->hits[$key] ?? null;

    $odd = array_fill_keys(['a b', "end\r\nflush_all", str_repeat('k', 300), "nul\0", 'é'], 'odd');
    same([true, $odd], [$ask(Verb::Set, $odd)->isConfirmed(), $ask(Verb::Get, $odd)->hits], "$what: odd keys");
    same([['new'], [], ['new2']], [$hits(Verb::Add, ['new' => 1]), $hits(Verb::Add, ['new' => 2]), $hits(Verb::Add, ['new' => 2, 'new2' => 2])], "$what: add");
    same([['new2'], [], ['one.int']], [$hits(Verb::Delete, ['new2']), $hits(Verb::Delete, ['new2']), $hits(Verb::Delete, ['new2', 'one.int'])], "$what: delete");
    same(
        [['new' => 2 ** 60 + 1], ['new' => 2 ** 60], [], Status::Refused, ['new' => 2 ** 60]],
        [
            $ask(Verb::Increment, ['new' => 2 ** 60])->hits,
            $ask(Verb::Increment, ['new' => -1])->hits,
            $hits(Verb::Increment, ['absent' => 1]),
            $ask(Verb::Increment, ['list' => 1])->status('list'),
            $backend->get('new')->hits,
        ],
        "$what: increment",
    );
    same([['list'], []], [$hits(Verb::Touch, ['list', 'absent'], 500), $hits(Verb::Touch, ['absent'], 500)], "$what: touch");
    $hasLifetimes ? near(500, $export('list')->seconds, 30, $what) : same(Item::UNKNOWN, $export('list')->seconds, $what);
    same([['list'], $hasLifetimes ? null : Item::UNKNOWN], [$hits(Verb::Touch, ['list']), $export('list')->seconds], "$what: no limit");

    $ask(Verb::Set, ['bytes' => new Item('raw')]);
    same(
        [['bytes'], Status::Miss, [], ['bytes' => 'raw!'], ['bytes' => 4]],
        [
            $hits(Verb::Append, ['bytes' => ['!', 5]]),
            $ask(Verb::Append, ['bytes' => ['!!', 5]])->status('bytes'),
            $hits(Verb::Append, ['absent' => ['!', 5]]),
            $ask(Verb::GetBytes, ['bytes', 'absent'])->hits,
            $ask(Verb::Measure, ['bytes', 'absent'])->hits,
        ],
        "$what: bytes",
    );
    $seen = $export('bytes');
    same(
        [[], ['bytes'], [], [], ['bytes'], null],
        [
            $hits(Verb::Swap, ['bytes' => [new Item('other'), new Item('wrong')]]),
            $hits(Verb::Swap, ['bytes' => [$seen, new Item('next')]]),
            $hits(Verb::Swap, ['bytes' => [$seen, null]]),
            $hits(Verb::Swap, ['absent' => [new Item('next'), new Item('wrong')]]),
            $hits(Verb::Swap, ['bytes' => [new Item('next'), null]]),
            $export('bytes'),
        ],
        "$what: swap",
    );

    $ask(Verb::Set, ['same' => 'a', 'changed' => 'a', 'unreadable' => new WakesBadly()]);
    $ask(Verb::Reserve, ['reserved' => new Item('a')], 10);
    $versions = $ask(Verb::Version, ['same', 'changed', 'unreadable', 'reserved', 'absent'], 60)->hits;
    $ask(Verb::Set, ['changed' => 'b']);
    same(
        [['changed', 'reserved', 'same', 'unreadable'], ['reserved', 'same', 'unreadable'], [], ['changed']],
        [array_keys($versions), $hits(Verb::DeleteVersion, $versions), $hits(Verb::DeleteVersion, $versions), $hits(Verb::Version, $versions)],
        "$what: versions",
    );

    foreach (['list', 'long', ...$hasLifetimes ? ['new', 'seven'] : []] as $key) {
        [$item, $copy] = [$export($key)->lasting(200), "copy.$key"];
        $reserve = fn () => $ask(Verb::Reserve, [$copy => $item], 10)->hits[$copy] ?? null;
        $reserve();
        $unseen = array_map(fn ($verb) => $ask($verb, [$copy => 1]), [Verb::Get, Verb::GetBytes, Verb::Export, Verb::Measure, Verb::Increment]);
        same(array_fill(0, 6, Status::Miss), array_map(fn ($reply) => $reply->status($copy), [$backend->get($copy), ...$unseen]), "$what: a reservation of $key");
        same([], $hits(Verb::Touch, [$copy], 10), "$what: touching a reservation of $key");
        same($hasLifetimes ? [] : [$copy], $hits(Verb::Version, [$copy]), "$what: a touched reservation of $key");
        $lost = $reserve();
        $ask(Verb::Swap, [$copy => [new Item('an owner'), null]]);
        $reserve();
        same([], $hits(Verb::Swap, [$copy => [$lost, $item]]), "$what: an ended reservation of $key");
        same([[$copy], null], [$hits(Verb::Swap, [$copy => [$reserve(), $item]]), $reserve()], "$what: a copy of $key");
        same($backend->get($key)->hits[$key], $backend->get($copy)->hits[$copy], "$what: the copy of $key");
    }

    $lease = fn ($key) => $ask(Verb::Lease, [$key => $export('list')], 10)->hits[$key] ?? null;
    $fills = fn ($key, $reservation) => (bool) $hits(Verb::Swap, [$key => [$reservation, $export('list')->lasting(200)]]);
    $first = $lease('leased');
    same([null, null, [], []], [$lease('leased'), $lease('list'), $hits(Verb::Get, ['leased']), $hits(Verb::Increment, ['leased' => 1])], "$what: a lease");
    same([true, false], [$fills('leased', $first), $fills('leased', $first)], "$what: a lease is filled once");
    $displaced = $lease('added');
    same([['added'], false, ['added' => 5]], [$hits(Verb::Add, ['added' => 5]), $fills('added', $displaced), $backend->get('added')->hits], "$what: adding over a lease");
}

function checkSessionVerbs(Backend $backend, $what, $hasLifetimes)
{
    $ask = fn (...$arguments) => ask($backend, ...$arguments);
    $export = fn ($key) => $ask(Verb::Export, [$key])->hits[$key] ?? null;
    $lock = fn ($owner, $session = 'session') => $ask(Verb::Lock, ['lock' => [$owner, $session]], 100)->hits['lock'] ?? null;
    $unlock = fn (...$argument) => $ask(Verb::Unlock, ['lock' => $argument], 300)->hits['lock'] ?? null;
    $ask(Verb::Set, ['session' => new Item("old\r\n")]);
    [$version, $bytes] = $lock('ann');
    same(["old\r\n", null, [$version, null], ['lock' => 'ann']], [$bytes, $lock('bob'), array_slice($lock('ann', 'absent'), 0, 2), $ask(Verb::GetBytes, ['lock'])->hits], "$what: lock");
    same($hasLifetimes, $version !== null, "$what: whether it can unlock");
    if ($version !== null) {
        same([true, false, 'new'], [$unlock('ann', $version, 'session', 'new'), $unlock('ann', $version, null, null), $export('session')->bytes], "$what: unlock");
        $ask(Verb::Touch, ['session'], 50);
        same([true, 'new'], [$unlock('bob', $lock('bob')[0], 'session', null), $export('session')->bytes], "$what: unlock with a touch");
        near(300, $export('session')->seconds, 30, $what);
        same([true, null], [$unlock('bob', $lock('bob', null)[0], null, null), $export('lock')], "$what: unlock alone");
        same(null, $unlock('bob', $lock('bob')[0], 'absent', null), "$what: unlock with nothing to touch");
    }
}

/** A server that does not answer is a failure for every verb, and never a miss. */
function checkFailure(Connector $connector, $server, $what, array $verbs)
{
    $lacked = $connector->protocol()->clearsByPrefix() ? Verb::Clear : Verb::Scan;
    foreach ([null, ...array_filter($verbs, fn ($verb) => $verb !== $lacked)] as $verb) {
        $backend = $connector->connect($server);
        $argument = match ($verb) {
            Verb::Swap => [new Item('a'), null],
            Verb::Append => ['a', 5],
            Verb::Reserve, Verb::Lease => new Item('a'),
            Verb::Lock => ['owner', 'late'],
            Verb::Unlock => ['owner', '1', 'late', 'bytes'],
            Verb::Scan => '0',
            default => 1,
        };
        try {
            $verb ? ask($backend, $verb, ['a' => $argument] + ($verb === Verb::Get ? ['b' => 1] : [])) : $backend->get('a');
            same('a failure', 'a reply', "$what: {$verb?->name}");
        } catch (ServerFailure) {
            $backend->close();
        }
    }
}
