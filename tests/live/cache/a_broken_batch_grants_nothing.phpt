--TEST--
A value that cannot be read, or a server that dies in a batch, spoils no other value and no later reply
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\ShardedCache;

require __DIR__ . '/../../support/cache.inc';

final class Wakes
{
    public static ?Closure $then = null;

    public function __wakeup()
    {
        (self::$then)();
    }
}

enum Suit
{
    case Hearts;
}

$forms = [['memcached', []], ['memcached', [Memcached::OPT_BINARY_PROTOCOL => true]], ['phpredis', []], ['predis', []]];
foreach ($forms as [$client, $options]) {
    $servers = serversFor($client, 3);
    [$ring, $log] = [ringOf($servers), new Lines()];
    $cache = cacheOn($client, $ring, options: $options, logger: $log, persistentId: 'kept');
    $values = array_replace(array_fill_keys(keys(60, 'k'), 'x'), ['k3' => new Wakes()]);
    $cache->setMultiple($values);
    $held = array_map(fn ($name) => $cache->lock($name, 100), keys(20, 'lock'));
    $grants = fn ($cache) => count(array_filter(keys(20, 'lock'), fn ($name) => $cache->lock($name, 9) || $cache->add($name, 1)));

    Wakes::$then = fn () => throw new TypeError('private data');
    show([count(array_filter($cache->getMultiple(array_keys($values)))), $grants($cache), $cache->get('k3', 'default'), $log->take()]);

    // A value's own code uses the cache while the other servers' replies are unread.
    Wakes::$then = fn () => same([0, 'x'], [$grants($cache), $cache->get('k9')], "$client, nested");
    same(60, count(array_filter($cache->getMultiple(array_keys($values)))), $client);

    same([true, Suit::Hearts], [$cache->set('suit', Suit::Hearts), $cache->get('suit')], $client);
    try {
        $cache->setMultiple(['first' => 1, 'closure' => fn () => 1]);
    } catch (Exception) {
        same(false, $cache->has('first'), 'nothing is written');
    }

    $victim = current($servers);
    $killer = inParallel(2, function ($index) use ($client, $ring, $options, $victim) {
        if ($index === 0) {
            usleep(30_000);
            return $victim->hang() ?? true;
        }
        $cache = cacheOn($client, $ring, options: $options, timeout: 0.3);
        for ($round = 0; $cache->setMultiple(array_fill_keys(keys(3000, 'b'), $round)); $round++) {
            same([], array_diff(array_filter($cache->getMultiple(keys(3000, 'b'))), [$round]), $client);
        }
        return total($cache, 'failures') > 0;
    });
    same([true, true], $killer, $client);
}

// php-memcached would crash on this enum, which the other process does not have, if it were stored by serialize().
$names = array_keys(serversFor('memcached', 1));
cacheOn('memcached', ringOf($names))->set('suit', Suit::Hearts);
$program = 'require $argv[1]; $cache = CHash\Cache\ShardedCache::memcached(new CHash\ConsistentHash([$argv[2]]));
    for ($i = 0; $i < 100; $i++) { $found = [$cache->get("suit"), $cache->getMultiple(["suit", "other"])]; }
    echo json_encode($found), "\n";';
echo run([...php(['extension' => MEMCACHED]), '-r', $program, ROOT . '/examples/autoload.php', $names[0]])[1];
?>
--EXPECT--
[59,0,"default",["warning chash: server S refused an item: it cannot be unserialized (TypeError)"]]
[59,0,"default",["warning chash: server S refused an item: it cannot be unserialized (TypeError)"]]
[59,0,"default",["warning chash: server S refused an item: it cannot be unserialized (TypeError)"]]
[59,0,"default",["warning chash: server S refused an item: it cannot be unserialized (TypeError)"]]
[null,{"suit":null,"other":null}]
