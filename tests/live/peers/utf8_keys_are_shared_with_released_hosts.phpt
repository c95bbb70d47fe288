--TEST--
Released hosts, which know only a UTF-8 key's digest, share its values, counters and locks with present ones
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Verb;

require __DIR__ . '/twins.inc';

[$server, $other] = [memcachedWith(), memcachedWith()];
$cache = cacheOn('memcached', ringOf([$server->address]), logger: $log = new Lines());
$released = new ReleasedHost($server->address);

$cache->set('café', 1);
same(TAKES_UTF8 ? 2 : 1, current(plainMemcached([$server->address])->getStats())['curr_items'], 'the names of a key');

// Every run of three changes, by either side, from a key that is absent.
$changes = [
    fn ($host, $key, $value) => [$host->set($key, 5), 5],
    fn ($host, $key, $value) => [$host->add($key, 7) === ($value === null), $value ?? 7],
    fn ($host, $key, $value) => [$host->delete($key), null],
    fn ($host, $key, $value) => [$host->increment($key) === $value + 1, $value + 1],
];
foreach (range(0, 1023) as $run) {
    [$key, $value] = ["clé$run", null];
    foreach ([$run & 7, $run >> 3 & 7, $run >> 6 & 7] as $turn => $step) {
        [$isRight, $value] = $changes[$step & 3]($step & 4 ? $released : $cache, $key, $value);
        same(true, $isRight, "run $run, turn $turn");
        if ($run < 512 || $turn === 2) {
            same([$value, $value], [$released->get($key), $cache->get($key)], "run $run, turn $turn");
        }
    }
}

$take = 'return (bool) $this->lock = $this->cache->lock("tâche", 100);';
$lock = $cache->lock('tâche', 100);
same([false, true, true], [$released->evaluate($take), $lock->release(), $released->evaluate($take)], 'our lock');
same([null, false], [$cache->lock('tâche', 100), $lock->release()], 'its lock');
same([true, true], $released->evaluate('return [$this->lock->refresh(200), $this->lock->release()];'), 'its lock, after we have tried it');

// A released host copies the digest alone, with its flags.
$cache->set('copié', 'value');
$onDigests = fn ($server) => (new MemcachedConnector([], 10))->connect($server->address);
ask($onDigests($other), Verb::Set, ask($onDigests($server), Verb::Export, [digestOf('copié')])->hits);
same('value', cacheOn('memcached', ringOf([$other->address]))->get('copié'), 'a copy on another server');

// Each holder adds one to a total in two steps, so a lock that is granted twice loses some.
$work = 'for ($done = 0, $refused = 0; $done < 150;) {
        if (!$lock = $cache->lock("exclusivité", 200)) {
            $refused++;
            continue;
        }
        $cache->set("totalisé", $cache->get("totalisé") + 1);
        $lock->release() || exit("FAILED: a release\n");
        $cache->increment("compté");
        $done++;
    }
    return $refused;';
$refusals = inParallel(5, function ($index) use ($server, $work) {
    $cache = cacheOn('memcached', ringOf([$server->address]), timeout: 20.0);
    return $index < 3 ? eval($work) : (new ReleasedHost($server->address))->evaluate('$cache = $this->cache; ' . $work);
});
show([array_sum($refusals) > 0, $cache->get('totalisé'), $cache->get('compté'), $released->get('compté'), $log->take()]);
?>
--EXPECT--
[true,750,750,750,[]]
