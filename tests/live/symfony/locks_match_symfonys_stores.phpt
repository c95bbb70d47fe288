--TEST--
Scripted and random programs give the same results on the lock store as on Symfony's Redis and memcached stores
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Adapter\Symfony\ShardedLockStore;
use Symfony\Component\Lock\Key;
use Symfony\Component\Lock\LockFactory;
use Symfony\Component\Lock\Store\MemcachedStore;
use Symfony\Component\Lock\Store\RedisStore;

require __DIR__ . '/../../support/symfony.inc';

/** @param $expire ends a resource's lock on the servers, as its time would */
function randomProgram(LockFactory $factory, Closure $expire, $seed, array $steps)
{
    mt_srand($seed);
    $resources = ["a$seed", "b/{x}:$seed"];
    $keys = array_map(fn ($index) => new Key($resources[$index % 2]), range(0, 5));
    $trace = [];
    while (count($trace) < 500) {
        [$index, $step] = [array_rand($keys), pick($steps)];
        $lock = $factory->createLockFromKey($keys[$index], pick([null, 600, 900.5]), autoRelease: false);
        $trace[] = "$step " . json_encode(resultOf(fn () => match ($step) {
            'serialize' => !($keys[$index] = unserialize(serialize($keys[$index]))),
            'expire' => is_null($expire((string) $keys[$index])),
            'prolong' => $lock->isAcquired() ? $lock->refresh(700.25) : false,
            default => $lock->$step(),
        }));
    }
    return $trace;
}

function script(LockFactory $factory)
{
    $trace = [];
    $first = $factory->createLock('auto');
    $second = $factory->createLock('auto');
    $trace['released by its destructor'] = [$first->acquire(), $second->acquire(), $first = null, $second->acquire()];

    $short = $factory->createLock('short', 600.5);
    $short->acquire();
    $left = $short->getRemainingLifetime();
    $short->refresh(2.5);
    $trace['lifetimes'] = [$left > 500 && $left <= 601, $short->getRemainingLifetime() <= 3];
    $heir = $factory->createLock('short');
    $trace['waits for the end'] = [$heir->acquire(true), $short->isAcquired(), resultOf($short->refresh(...))];
    $trace['a former holder releases nothing'] = [$short->release(), $heir->isAcquired()];
    return $trace;
}

forEachClient(function ($kind) {
    $client = str_replace('stock ', '', $kind);
    $fleet = new LiveFleet($client, 3);
    $isRedis = $client !== 'memcached';
    $plain = $fleet->plain($fleet->names[0]);
    $stock = new LockFactory($isRedis ? new RedisStore($plain) : new MemcachedStore($plain));
    $ours = fn (...$settings) => new LockFactory(new ShardedLockStore($fleet->cache(...$settings)));
    same(
        [[true, false, null, true], [true, true], [true, false, 'LockConflictedException'], [null, true]],
        array_values(script($kind === $client ? $ours(copies: 2) : $stock)),
    );
    if ($kind !== $client) {
        return;
    }

    $redis = new LiveFleet('phpredis', 1);
    $redis = $redis->plain($redis->names[0]);
    $common = ['acquire', 'acquire', 'release', 'isAcquired', 'serialize', 'expire', 'prolong'];
    // Symfony's two stores differ on read locks, and on a refresh of a lock that is free.
    $models = [[new LockFactory(new RedisStore($redis)), $redis->del(...), [...$common, 'refresh']]];
    $isRedis || $models[] = [$stock, $plain->delete(...), [...$common, 'acquireRead']];
    $seed = 0;
    foreach ($models as [$model, $delete, $steps]) {
        foreach ([['copies' => 1, 'failover' => false], ['copies' => 2]] as $settings) {
            $cache = $fleet->cache(...$settings)->withReservedCharacters();
            $expected = randomProgram($model, $delete, ++$seed, $steps);
            same($expected, randomProgram($ours(...$settings), fn ($name) => $cache->delete("lock@$name"), $seed, $steps), "seed $seed");
            same([], array_diff(['acquire true', 'acquire false', 'isAcquired true', 'prolong null'], $expected));
        }
    }

    $brief = $ours()->createLock('brief, with a space and é', 600);
    same([true, null], [$brief->acquire(), $brief->refresh(INF)]);
    same('LockAcquiringException', resultOf(fn () => $brief->refresh(-1)));
    same('InvalidTtlException', resultOf(fn () => new ShardedLockStore($fleet->cache(), 0)));
    $store = new ShardedLockStore($fleet->cache());
    $store->save($key = new Key('fraction'));
    $store->putOffExpiration($key, 0.25);
    same(true, $key->getRemainingLifetime() <= 0.25);
    same(true, $ours()->createLock('fraction')->acquire(true));
}, [...CLIENTS, 'stock memcached', 'stock phpredis']);
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
stock memcached: done
stock phpredis: done
