--TEST--
Hosts in neighbouring stages of a takeover share values, tags, counters, locks, unique jobs, scheduled tasks and logins
--SKIPIF--
<?php

require __DIR__ . '/../../support/needs_cache.inc';

needExtensions('pdo_sqlite');
?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use Illuminate\Bus\UniqueLock;
use Illuminate\Cache\RateLimiter;
use Illuminate\Console\Scheduling\CacheEventMutex;
use Illuminate\Console\Scheduling\CacheSchedulingMutex;
use Illuminate\Console\Scheduling\Event;

require __DIR__ . '/../../support/takeover.inc';

final class Report
{
    use Illuminate\Bus\Queueable;

    public function __construct(public $uniqueId)
    {
    }
}

function checkValues($one, $other, $key, $what)
{
    $value = ['rows' => range(1, 300), 'when' => new DateTimeImmutable('2020-01-01')];
    $other->put($key, 'first', 600);
    $one->put($key, $value, 600);
    same([serialize($value), serialize($value)], array_map(serialize(...), [$one->get($key), $other->many([$key, 'absent'])[$key]]), "$what: a write");
    same([false, true, null, null], [$other->add($key, 1, 600), $one->forget($key), $other->get($key), $one->get($key)], "$what: a delete");
    same([true, false, 'one'], [$one->add($key, 'one', 600), $other->add($key, 'other', 600), $other->get($key)], "$what: add");
    $one->putMany([$key => 'many', "$key.2" => 'more'], 600);
    $other->forever("$key.2", 'always');
    same([$key => 'many', "$key.2" => 'always'], $one->many([$key, "$key.2"]), "$what: a batch");
    if (method_exists($one, 'touch')) {
        same([true, 'many', false], [$one->touch($key, 900), $other->get($key), $one->touch('absent', 900)], "$what: touch");
    }
}

function checkTags($one, $other, $key, $what)
{
    $other->tags(['people', $key])->put($key, 'first', 600);
    $one->tags(['people', $key])->put($key, 'ann', 600);
    $other->tags('places')->forever($key, 'oslo');
    $read = fn ($cache) => [$cache->tags(['people', $key])->get($key), $cache->tags('places')->get($key), $cache->get("untagged.$key")];
    same([['ann', 'oslo', null], ['ann', 'oslo', null]], [$read($one), $read($other)], "$what: tags");
    $other->tags(['people', $key])->put($key, 'bob', 600);
    same([true, [null, 'oslo', null], [null, 'oslo', null]], [$one->tags($key)->flush(), $read($one), $read($other)], "$what: a tag's flush");
}

function checkLocks($hosts, $one, $other, $key, $what)
{
    $lock = fn ($step) => $hosts[$step]['cache']->lock($key);
    $held = $lock($one);
    same([true, false, false], [$held->get(), $lock($other)->get(), $lock($other)->release()], "$what: a lock");
    $restored = $hosts[$other]['cache']->restoreLock($key, $held->owner());
    same([true, true], [$restored->isOwnedByCurrentProcess(), $restored->release()], "$what: its release");
    same([1, 1], [$lock($other)->get(fn () => 1), $lock($one)->get(fn () => 1)], "$what: it is free");

    $unique = fn ($step) => new UniqueLock($hosts[$step]['cache']->store());
    $job = new Report($key);
    same([true, false], [$unique($one)->acquire($job), $unique($other)->acquire(new Report($key))], "$what: a unique job");
    $unique($other)->release($job);
    same(true, $unique($one)->acquire(new Report($key)), "$what: the next unique job");

    $task = new Event(new CacheEventMutex($hosts[$one]['cache']), "task $key");
    $runs = fn ($step) => (new CacheSchedulingMutex($hosts[$step]['cache']))->create($task, new DateTime('12:00'));
    same([true, false], [$runs($one), $runs($other)], "$what: onOneServer");
}

foreach (takeovers() as $name => [$previous, $settings, $entry]) {
    $hosts = hostsInEachStep($previous, $settings, $entry);
    $caches = array_map(fn ($host) => $host['cache']->store(), $hosts);
    foreach (neighbours() as [$one, $other]) {
        foreach (keys(3, "$one.$other.") as $key) {
            $what = "$name, $one beside $other";
            checkValues($caches[$one], $caches[$other], $key, $what);
            $previous === 'database' || checkTags($caches[$one], $caches[$other], $key, $what);
            checkLocks($hosts, $one, $other, "lock.$key", $what);
        }
    }

    // A lock from before the takeover is honoured to its last stage, and the other way round.
    foreach ([['stock', 'finish'], ['alone', 'prepare']] as [$one, $other]) {
        same([true, false], [$caches[$one]->lock("long.$one")->get(), $caches[$other]->lock("long.$one")->get()], "$name: a lock of $one");
    }

    $added = array_map(fn ($step) => [$caches[$step]->add("five.$step", 5, 600), $caches['stock']->get("five.$step")], ['stock', 'prepare']);
    same($added[0], $added[1], "$name: a number that is no counter");

    // Laravel 10's own limiter cannot count with a serializer.
    $canCount = !str_contains($name, 'igbinary') || version_compare(app()->version(), '11', '>');
    $limiters = array_map(fn ($cache) => new RateLimiter($cache), $caches);
    $steps = ['overlap', 'prepare', 'stock', 'prepare', 'overlap', 'finish', 'alone', 'finish'];
    $hits = array_map(fn ($step) => [$limiters[$step]->hit('login', 600), (int) $limiters[$step]->attempts('login')], $steps);
    $canCount && same([[1, 2, 3, 4, 5, 1, 2, 3], array_column($hits, 0)], [array_column($hits, 0), array_column($hits, 1)], "$name: a counter");

    // Forwards and back, with a step aside to the last neighbour at each stage.
    $walk = ['stock', 'prepare', 'stock', 'prepare', 'overlap', 'prepare', 'overlap', 'finish', 'overlap', 'finish', 'alone'];
    $walk = [...$walk, ...array_slice(array_reverse($walk), 1)];
    $id = null;
    $pages = array_map(function ($step) use ($hosts, &$id) {
        return laravelVisit($hosts[$step], $id, fn ($session) => $session->increment('pages'));
    }, $walk);
    same(range(1, count($walk)), $pages, "$name: a session");
    foreach (neighbours() as [$one, $other]) {
        $id = null;
        laravelVisit($hosts[$one], $id, fn ($session) => $session->put('user', 'ann') ?? $session->migrate(true));
        $former = $id;
        $user = laravelVisit($hosts[$other], $id, fn ($session) => [$session->get('user'), $session->invalidate()][0]);
        same(['ann', null], [$user, laravelVisit($hosts[$one], $former, fn ($session) => $session->get('user'))], "$name: a logout on $other");
    }

    $caches['overlap']->put('flushed', 'value', 600);
    same([true, null, null], [$caches['prepare']->flush(), $caches['stock']->get('flushed'), $caches['alone']->get('flushed')], "$name: a flush");
    same([], array_merge(...array_map(fn ($step) => $hosts[$step]['log']->take(), STEPS)), $name);
    echo "$name\n";
}
?>
--EXPECT--
Redis
Redis through Predis, on a server that stays
Redis with igbinary and lz4
memcached, on servers that stay
the database
