--TEST--
While servers die, a zone is lost and the fleet is resized, no read is older than the last confirmed write
--SKIPIF--
<?php

require __DIR__ . '/../../support/live.inc';

needPrograms('memcached', 'redis-server');
needExtensions('memcached', 'redis');
needFrameworks();
?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../../support/library.inc';
require vendorAutoloader();

/** Random reads, writes and deletes. It remembers for each key the values that a read may give. */
final class Traffic
{
    private array $allowed = [];
    private int $version = 0;

    /** Returns how many writes have failed. */
    public function play(ShardedCache $cache, $what)
    {
        for ($step = $failures = 0; $step < 600; $step++) {
            $keys = array_unique(array_map(fn () => 'k' . mt_rand(1, 300), range(1, pick([1, 1, 8]))));
            $values = array_map(fn () => ++$this->version, array_flip($keys));
            $failures += match (pick(['read', 'read', 'write', 'write', 'delete'])) {
                'read' => $this->check($cache, $keys, $what),
                'write' => $this->note($values, $cache->setMultiple($values)),
                'delete' => $this->note(array_fill_keys($keys, null), $cache->deleteMultiple($keys)),
            };
        }
        return $failures;
    }

    /** Whether every key has its last value. A write that failed has still reached the servers that are alive. */
    public function isWarm(ShardedCache $cache)
    {
        $last = array_filter(array_map(fn ($values) => end($values), $this->allowed));
        return count($last) > 50 && $last === $cache->getMultiple(array_keys($last));
    }

    private function note(array $values, $isConfirmed)
    {
        foreach ($values as $key => $value) {
            $this->allowed[$key] = [...$isConfirmed ? [] : $this->allowed[$key] ?? [null], $value];
        }
        return (int) !$isConfirmed;
    }

    private function check(ShardedCache $cache, array $keys, $what)
    {
        $read = count($keys) === 1 ? [$keys[0] => $cache->get($keys[0])] : $cache->getMultiple($keys);
        foreach (array_filter($read) as $key => $value) {
            same(true, in_array($value, $this->allowed[$key], true), "$what: $key is $value");
        }
        return 0;
    }
}

ini_set('error_log', scratch() . '/log');
foreach (['memcached', 'redis'] as $kind) {
    mt_srand(1);
    $servers = startServers($kind, 6);
    $names = array_keys($servers);
    $cacheOn = fn ($ring, $previous = null) => $kind === 'redis'
        ? new ShardedCache($ring, redisBackend(...), 2, $previous)
        : ShardedCache::memcached($ring, 2, $previous);
    $inZones = function ($ring) {
        array_map(
            fn ($name, $i) => $ring->setZone($name, 'zone ' . $i % 2),
            $all = $ring->getServers(),
            array_keys($all),
        );
        return $ring;
    };
    $old = $inZones(new ConsistentHash(array_slice($names, 0, 4), Layout::memcachedModula()));
    $ring = $inZones(new ConsistentHash($names, Layout::rendezvous()));
    $traffic = new Traffic();
    $report = function ($what, $cache) use ($traffic, $kind) {
        $isWarm = $traffic->isWarm($cache);
        echo "$kind, $what: ", $isWarm ? 'warm' : 'cold', $traffic->play($cache, $what) ? ", writes fail\n" : "\n";
    };

    $traffic->play($cacheOn($old), 'at first');
    $report('resized', $cache = $cacheOn($ring, $old));
    $servers[$names[0]]->stop(signal: 9);
    $report('one server killed', $cache);
    $ring->markDown($names[0]);
    $report('marked down', $cache);
    $servers[$names[2]]->stop(signal: 9);
    $servers[$names[4]]->stop(signal: 9);
    $report('its zone lost', $cache);
    $ring->markDown($names[2])->markDown($names[4]);
    $report('the zone marked down', $cache);
    same([true, false], [$cache->clear(), $traffic->isWarm($cache)], 'cleared');
}
?>
--EXPECT--
memcached, resized: warm
memcached, one server killed: warm, writes fail
memcached, marked down: warm
memcached, its zone lost: warm, writes fail
memcached, the zone marked down: warm
redis, resized: warm
redis, one server killed: warm, writes fail
redis, marked down: warm
redis, its zone lost: warm, writes fail
redis, the zone marked down: warm
