--TEST--
A pool's clear ends the values that Symfony's adapter would, frees them on Redis, and touches nothing else
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedAdapter;
use CHash\Adapter\Symfony\ShardedLockStore;
use CHash\Session\Handler;
use Symfony\Component\Cache\Adapter\MemcachedAdapter;
use Symfony\Component\Cache\Adapter\RedisAdapter;
use Symfony\Component\Lock\LockFactory;

require __DIR__ . '/../../support/symfony.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3, hasNetwork: true);
    $single = new LiveFleet($client, 1);
    $plain = $single->plain($single->names[0]);
    $isRedis = $client !== 'memcached';
    $keys = [...keys(20, 'user.'), ...keys(20, 'page.')];
    $cache = $fleet->cache(copies: 2);

    $neighbour = new ShardedAdapter($cache, 'app2');
    saveEach($neighbour, ['user.1'], 'kept');
    $lock = (new LockFactory(new ShardedLockStore($cache)))->createLock('user.1', autoRelease: false);
    $lock->acquire();
    $sessions = new Handler($cache, 'user.');
    $ids = logIn($sessions, 10);
    $foreign = keys(20, 'user.foreign');
    $cache->setMultiple(array_fill_keys($foreign, 'kept'));
    $checkOthers = fn ($what) => same(
        [['user.1' => 'kept'], true, 10, ['kept' => 20]],
        [hitsOf($neighbour, ['user.1']), $lock->isAcquired(), countLoggedIn($sessions, $ids), tally($cache, $foreign)],
        $what,
    );

    $play = function ($pool) use ($keys) {
        // Symfony has sub-namespaces since 7.3.
        $views = method_exists($pool, 'withSubNamespace') ? [$pool, $pool->withSubNamespace('sub')] : [$pool];
        $trace = [];
        foreach ($views as $cleared) {
            foreach (['user.', 'user.1', 'none', ''] as $prefix) {
                $saved = array_map(fn ($view) => saveEach($view, $keys, 1), $views);
                $isCleared = $cleared->clear($prefix);
                // Symfony's memcached adapter keeps the version that it has read.
                array_map(fn ($view) => $view->reset(), $views);
                $trace[] = [$saved, $isCleared, array_map(fn ($view) => hitsOf($view, $keys), $views)];
            }
        }
        return $trace;
    };
    foreach (['app', 'lock', ''] as $namespace) {
        $pool = new ShardedAdapter($cache, $namespace);
        $stock = $isRedis ? new RedisAdapter($plain, $namespace) : new MemcachedAdapter($plain, $namespace);
        same($play($stock), $play($pool), "namespace '$namespace'");
        same([$keys, true], [saveEach($pool, $keys, 1), $pool->clear()]);
        $isRedis && same([], $fleet->namesWith('page.'), 'freed');
        $checkOthers("namespace '$namespace'");
    }

    if ($isRedis) {
        [$named, $bare] = [new ShardedAdapter($cache, 'app'), new ShardedAdapter($cache)];
        same([$keys, $keys], [saveEach($named, $keys, 1), saveEach($bare, $keys, 1)]);
        $fleet->network->cutOnly($fleet->names[0]);
        same([true, false, true], [$named->clear('user.'), $bare->clear('user.'), $bare->clear()], 'in an outage');
        same([$fleet->names[0]], $fleet->out());
        $fleet->network->mend();
        callUntil($cache, $fleet->isAtRest(...), 'back');
        same([keys(20, 'page.'), []], [array_keys(hitsOf($named, $keys)), hitsOf($bare, $keys)], 'after the return');
        $checkOthers('after the return');
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
