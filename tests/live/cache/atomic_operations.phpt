--TEST--
add, increment, touch and lock are right with copies and during a resize, from several processes
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\Cache\Stage;
use CHash\ConsistentHash;

require __DIR__ . '/../../support/cache.inc';

foreach (CLIENTS as $client) {
    $servers = serversFor($client, 4);
    [$old, $new] = [new ConsistentHash(array_slice(array_keys($servers), 0, 3)), ringOf($servers)];
    $forms = ['one copy' => [], 'two copies' => ['copies' => 2], 'previous' => ['previous' => $old],
        'overlap' => ['copies' => 2, 'previous' => $old, 'stage' => Stage::Overlap, 'failover' => true]];
    foreach ($forms as $form => $arguments) {
        $what = "$client, $form";
        $make = fn () => cacheOn($client, $new, ...$arguments + ['timeout' => 20]);
        $before = cacheOn($client, $arguments['previous'] ?? $new, copies: $arguments['copies'] ?? 1);
        $make()->clear();
        $before->setMultiple(array_fill_keys(keys(30, 'n'), 7));
        $before->setMultiple(array_fill_keys(keys(30, 'timed'), [1]), 5000);
        $results = inParallel(4, function () use ($make) {
            [$cache, $wins] = [$make(), 0];
            foreach (range(1, 30) as $i) {
                array_map(fn ($key) => $cache->increment($key, 2, 900), ["n$i", "fresh$i", "n$i"]);
                $wins += (int) $cache->add("once$i", $i, 900);
                eventually(function () use ($cache, &$lock) {
                    return $lock = $cache->lock('turn', 60);
                }, 'a turn');
                $cache->set('guarded', $cache->get('guarded', 0) + 1);
                same([true, false], [$lock->release(), $lock->release()]);
            }
            return $wins;
        });
        $cache = $make();
        same([30, 120], [array_sum($results), $cache->get('guarded')], $what);
        same([[23], [8]], array_map(fn ($name) => array_values(array_unique($cache->getMultiple(keys(30, $name)))), ['n', 'fresh']), $what);
        $cache->getMultiple(keys(30, 'timed'));
        foreach (['n' => -1, 'fresh' => 900, 'timed' => 5000] as $name => $seconds) {
            array_map(fn ($key) => near($seconds, lifetimeOn($client, $new->lookup($key), $key) ?? 1e9, $seconds < 0 ? 0 : 200, "$what: $key"), keys(30, $name));
        }
        same([true, false, false, true, false], [$cache->touch('n1', 50), $cache->touch('absent', 50), $cache->increment('timed1'), $cache->touch('n2', 0), $cache->has('n2')], $what);
        near(50, lifetimeOn($client, $new->lookup('n1'), 'n1'), 20, $what);

        $first = $cache->lock('job', 60);
        $cache->delete('job');
        $second = $cache->lock('job', 60);
        same([false, false, null, true, true], [$first->release(), $first->refresh(9), $cache->lock('job', 60), $second->refresh(99), $second->release()], $what);
    }

    $cache = cacheOn($client, $new, copies: 2);
    $cache->increment('survivor', 5);
    $servers[$new->lookup('survivor')]->stop(signal: 9);
    show([$client, $cache->increment('survivor'), $cache->get('survivor')]);
}

// A server with no meta commands cannot tell a lifetime. A value gets five minutes, and a counter stays where it is.
$backs = array_keys(serversFor('memcached', 2));
$proxies = array_map(behindProxy(...), $backs);
[$old, $new] = array_map(fn ($proxy) => ringOf([$proxy->address]), $proxies);
cacheOn('memcached', $old)->setMultiple(['value' => [1], 'count' => 7]);
$cache = cacheOn('memcached', $new, previous: $old);
show([$cache->get('value'), $cache->get('count'), $cache->increment('count'), $cache->get('count'), $cache->lock('job', 9)->release()]);
near(300, lifetimeOn('memcached', $backs[1], 'value'), 60);
same([-1, null], [lifetimeOn('memcached', $backs[0], 'count'), lifetimeOn('memcached', $backs[1], 'count')]);

refusal(fn () => (new ShardedCache($new, fn () => $cache))->add('k', 1));
refusal(fn () => $cache->lock('job', 0));
refusal(fn () => $cache->increment('a:b'));
refusal(fn () => cacheOn('memcached', $new, timeout: 0));
refusal(fn () => cacheOn('memcached', $new, stage: Stage::Prepare));
refusal(fn () => cacheOn('predis', $new, options: ['db' => 1]));
?>
--EXPECTF--
["memcached",false,5]
["phpredis",false,5]
["predis",false,5]
[[1],7,8,8,true]
CHash\Exception: PSR-16 backends have no atomic operations; use ShardedCache::memcached() or ShardedCache::redis()
CHash\Cache\InvalidArgumentException: This lifetime must be at least a second, 0 given
CHash\Cache\InvalidArgumentException: The key "a:b" has one of the characters %s
CHash\Cache\InvalidArgumentException: The timeout must be above 0 seconds, and at most a day
CHash\Cache\InvalidArgumentException: A stage needs the previous ring
CHash\Cache\InvalidArgumentException: Redis has no option 'db'; it has client, database, prefix, username, password, tls, serializer, compression
