--TEST--
The previous fleet can have its own password, database, prefix and number of copies
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\Previous;
use CHash\Cache\ShardedCache;
use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Layout;
use CHash\Session\Handler;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/sessions.inc';

/** Hosts in each two neighbouring steps must see each other's writes, deletes, counts and locks. */
function walk($what, $client, array $old, array $new, Previous $previous)
{
    $staged = fn ($stage) => cacheOn($client, ...$new, previous: $previous, stage: $stage);
    $steps = [cacheOn($client, ...$old), ...array_map($staged, Stage::cases()), cacheOn($client, ...$new)];
    $steps[0]->setMultiple($kept = array_fill_keys(keys(30, "$what.kept"), 'old'));
    same([$kept, $kept], [$steps[1]->getMultiple(array_keys($kept)), $steps[2]->getMultiple(array_keys($kept))], $what);
    same($kept, $steps[4]->getMultiple(array_keys($kept)), "$what: the reads have moved them");
    foreach ([[0, 1], [1, 0], [1, 2], [2, 1], [2, 3], [3, 2], [3, 4], [4, 3]] as [$one, $other]) {
        foreach (keys(12, "$what.$one.$other.") as $key) {
            $steps[$other]->set($key, 'first');
            $steps[$one]->set($key, 'second');
            $read = $steps[$other]->get($key) ?? 'second';
            $steps[$one]->delete($key);
            $lock = $steps[$one]->lock("$key.lock", 60);
            $results = [$read, $steps[$other]->get($key), (bool) $lock, $steps[$other]->lock("$key.lock", 60)];
            same(['second', null, true, null], $results, "$client, $what, from step $one to $other");
        }
    }
    same([0, 0, 0], array_map(fn ($cache) => total($cache, 'failures'), array_slice($steps, 1, 3)), $what);
}

$guarded = startRedis(scratch(), '--requirepass', 'hunter2');
foreach (CLIENTS as $client) {
    $names = array_keys(serversFor($client, 3));
    $ring = ringOf($names);
    $one = ringOf([$names[0]]);
    $prefix = fn ($text) => [$client === 'memcached' ? Memcached::OPT_PREFIX_KEY : 'prefix' => $text];
    $own = $client === 'memcached' ? [] : ['client' => $client];
    walk('more copies', $client, [$ring], [$ring, 2], new Previous($ring, copies: 1));
    walk('fewer copies', $client, [$ring, 2], [$ring], new Previous($ring, copies: 2));
    walk('prefix', $client, [$ring, 'options' => $prefix('a.')], [$ring, 'options' => $prefix('b.')], new Previous($ring, options: $prefix('a.') + $own));
    if ($client !== 'memcached') {
        $options = ['password' => 'hunter2', 'prefix' => $client] + $own;
        walk('password', $client, [ringOf([$guarded->address]), 'options' => $options], [$ring], new Previous(ringOf([$guarded->address]), options: $options));
        $options = ['database' => 1] + $own;
        walk('database', $client, [$one, 'options' => $options], [$ring, 2, 'failover' => true], new Previous($one, 1, $options));
    }

    // A native handler knows of one copy, so a logout on its host must leave no second.
    $native = $client === 'memcached' ? ['memcached', implode(',', $names)] : ['redis', 'tcp://' . implode(',tcp://', $names)];
    $old = new ConsistentHash($names, $client === 'memcached' ? Layout::memcached(false) : Layout::redisSessions());
    $handler = new Handler(cacheOn($client, $ring, copies: 2, previous: new Previous($old, copies: 1), stage: Stage::Prepare));
    $ids = array_map(fn () => visit($handler, '', fn () => $_SESSION['user'] = 'ann'), range(1, 20));
    $loggedIn = fn ($handler) => count(array_filter($ids, fn ($id) => isset(sessionData($handler, $id)['user'])));
    $before = [$loggedIn($handler), $loggedIn($native)];
    array_map(fn ($id) => visit($native, $id, session_destroy(...)), $ids);
    show([$client, ...$before, $loggedIn($handler)]);
}

$previous = new Previous($one, options: ['password' => 'hunter2']);
show(str_contains(print_r([$previous, ShardedCache::redis($ring, previous: $previous)], true), 'hunter'));
refusal(fn () => ShardedCache::redis($ring, previous: new Previous($one, copies: 0)));
refusal(fn () => ShardedCache::redis($ring, previous: new Previous($one, options: ['database' => -1])));
refusal(fn () => new ShardedCache($ring, redisBackend(...), previous: $previous));
?>
--EXPECT--
["memcached",20,20,0]
["phpredis",20,20,0]
["predis",20,20,0]
false
CHash\Cache\InvalidArgumentException: The number of copies must be at least 1, 0 given
CHash\Cache\InvalidArgumentException: The option 'database' must be a whole number from 0 up (in the previous fleet's options)
CHash\Cache\InvalidArgumentException: PSR-16 backends take no options (in the previous fleet's options)
