--TEST--
With --other-prefix, a cache is resized beside one whose prefix starts with its own, and leaves that one as it was
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $names = array_keys(serversFor($client, 4));
    $three = array_slice($names, 0, 3);
    [$old, $new] = [implode(',', $three), implode(',', $names)];
    $cache = fn ($servers, $prefix) => cacheOn($client, ringOf($servers), copies: 2, options: [
        $client === 'memcached' ? Memcached::OPT_PREFIX_KEY : 'prefix' => $prefix,
    ]);
    $stored = function ($prefix) use ($client, $names) {
        $on = fn ($name) => $client === 'memcached' ? namesOnMemcached($name) : connectToRedis($name)->keys('*');
        $own = fn ($name) => array_fill_keys(preg_grep('/^' . preg_quote($prefix) . '/', $on($name)), true);
        return array_map($own, $names);
    };

    foreach ([['', 'app:'], ['app:', 'app:[2].']] as [$own, $other]) {
        $cache($names, '')->clear();
        $ids = logIn(new Handler($cache($three, $own)), 60);
        $cache($three, $own)->setMultiple(array_fill_keys(range(1, 100), 'own'));
        $cache($three, $other)->setMultiple(array_fill_keys(keys(300, 'value.'), 'other'));
        // The other cache may still need it, which only its own list of outages tells.
        $cache($three, $other)->withReservedCharacters()->set('key:chash:outage:12', 'a stand-in');
        $before = $stored($other);

        $run = fn (...$words) => commandReport($client, [...$words, '--copies', '2', '--prefix', $own]);
        contains('--other-prefix', $run('sync', $old, $new)['errors']);
        $named = ['--other-prefix', "{$own}unused:", '--other-prefix', $other];
        $copy = $run('sync', $old, $new, ...$named);
        $prune = $run('sync', $new, '--prune', ...$named);
        same([0, 320, 0, $copy['copied']], [$copy['exit'], $copy['listed'] - $copy['copied'], $prune['exit'], $prune['pruned']], "'$own'");
        same([1, 0], [$run('status', $new)['exit'], $run('status', $new, ...$named)['exit']], "the status of '$own'");

        $resized = $cache($names, $own);
        $values = array_filter(iterator_to_array($resized->getMultiple(array_map(strval(...), range(1, 100)))));
        same([60, 100], [countLoggedIn(new Handler($resized), $ids), count($values)], "what '$own' has");
        same(true, $before == $stored($other), "what '$other' has");
    }

    // These sessions start as the other cache's keys do, and a sample would have few of them.
    $cache($names, '')->clear();
    $cache($three, 'app:')->setMultiple(array_fill_keys(keys(30_000, 'value.'), 1));
    logIn(new Handler($cache($three, ''), prefix: 'app:sess:'), 60);
    logIn(new Handler($cache($three, ''), prefix: 'forgotten:'), 200);
    $sync = fn (...$words) => commandReport($client, ['sync', $old, $new, '--copies', '2', '--other-prefix', 'app:', ...$words]);
    contains("--session-prefix 'forgotten:'", $sync()['errors']);
    contains('name the same keys', $sync('--session-prefix', 'app:')['errors']);
    $copy = $sync('--session-prefix', 'app:sess:', '--session-prefix', 'forgotten:');
    same([0, 520], [$copy['exit'], $copy['listed'] - $copy['copied']], 'the sessions under a longer prefix');

    foreach (['app:', 'ap', 'sess:', ''] as $wrong) {
        $refused = $run('sync', $new, '--other-prefix', $wrong);
        contains("which '$wrong' is not", $refused['errors']);
        same(2, $refused['exit'], $wrong);
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
