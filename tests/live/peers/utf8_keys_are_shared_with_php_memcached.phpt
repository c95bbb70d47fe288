--TEST--
Where php-memcached takes UTF-8 keys, it and the cache see each other's changes; elsewhere such a key has only its digest
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/twins.inc';

foreach ([[[], ''], [[], 'app.'], [['-C'], '']] as [$settings, $prefix]) {
    $server = memcachedWith(...$settings);
    $options = [Memcached::OPT_PREFIX_KEY => $prefix];
    $plain = plainMemcached([$server->address], $options);
    $cache = cacheOn('memcached', ringOf([$server->address]), options: $options, logger: $log = new Lines());

    same([true, ['a'], ['a']], [$cache->set('café', ['a'], 500), $cache->get('café'), $plain->get(digestOf('café'))], 'the digest');
    if (!TAKES_UTF8 || $settings) {
        $code = TAKES_UTF8 ? Memcached::RES_NOTFOUND : Memcached::RES_BAD_KEY_PROVIDED;
        same([false, $code, 1], [$plain->get('café'), $plain->getResultCode(), current($plain->getStats())['curr_items']], 'one name');
        $lock = $cache->lock('tâche', 100);
        same([null, true, true], [$cache->lock('tâche', 100), $lock->release(), (bool) $cache->lock('tâche', 100)], 'a lock');
        continue;
    }
    same(['a'], $plain->get('café'), 'our write');
    near(500, lifetimeOn('memcached', $server->address, "{$prefix}café"), 30, 'its lifetime');
    $cache->touch('café', 900);
    near(900, lifetimeOn('memcached', $server->address, "{$prefix}café"), 30, 'our touch');

    // Every run of three changes, by either side, from a key that is absent.
    $large = str_repeat('compressed ', 1000);
    $changes = [
        'set' => fn ($client, $key, $value) => [$client->set($key, 5), 5],
        'set large' => fn ($client, $key, $value) => [$client->set($key, $large), $large],
        'add' => fn ($client, $key, $value) => [$client->add($key, 7) === ($value === null), $value ?? 7],
        'delete' => fn ($client, $key, $value) => [$client->delete($key) || $value === null, null],
        'increment' => fn ($client, $key, $value) => is_int($value) ? [$client->increment($key) === $value + 1, $value + 1] : [true, $value],
    ];
    $steps = [...array_map(fn ($name) => [$name, $cache], array_keys($changes)), ...array_map(fn ($name) => [$name, $plain], array_keys($changes))];
    foreach (range(0, 1999) as $run) {
        [$key, $value] = ["clé$run", null];
        foreach ([$run % 10, intdiv($run, 10) % 10, intdiv($run, 100) % 10] as $turn => $step) {
            [$name, $client] = $steps[$step];
            [$isRight, $value] = $changes[$name]($client, $key, $value);
            same(true, $isRight, "run $run: $name");
            // A read brings the names together, so half of the runs have none until the end.
            if ($run < 1000 || $turn === 2) {
                same([$value ?? false, $value], [$plain->get($key), $cache->get($key)], "run $run, after $name");
            }
        }
    }

    $batch = ['ascii' => 1, 'a b' => 2, 'é' => 3, "\x01" => 4, str_repeat('é', 120) => 5, str_repeat('é', 130) => 6];
    $keys = array_keys($batch);
    same([true, $batch], [$cache->setMultiple($batch), $cache->getMultiple($keys)], 'a batch');
    same([1, false, 3, 4, 5, false], array_map($plain->get(...), $keys), 'a batch, for the plain client');
    same([true, []], [$cache->deleteMultiple($keys), array_filter(array_map($plain->get(...), $keys))], 'a batch of deletes');

    $lock = $cache->lock('tâche', 100);
    same([false, true, true, true], [$plain->add('tâche', 'it', 100), $lock->refresh(200), $lock->release(), $plain->add('tâche', 'it', 100)], 'our lock');
    same([null, false, true, true], [$cache->lock('tâche', 100), $lock->release(), $plain->delete('tâche'), (bool) $cache->lock('tâche', 100)], 'its lock');
    same([], $log->take());

    // Each holder adds one to a total in two steps, so a lock that is granted twice loses some.
    $refusals = inParallel(5, function ($index) use ($server, $options) {
        $plain = plainMemcached([$server->address], $options);
        $cache = cacheOn('memcached', ringOf([$server->address]), options: $options, timeout: 20.0);
        $client = $index < 3 ? $cache : $plain;
        for ($done = 0, $refused = 0; $done < 100;) {
            if (!$lock = $index < 3 ? $cache->lock('exclusivité', 200) : $plain->add('exclusivité', "it$index", 200)) {
                $refused++;
                continue;
            }
            $client->set('totalisé', $client->get('totalisé') + 1);
            ($index < 3 ? $lock->release() : $plain->delete('exclusivité')) || print("FAILED: a release\n");
            $done++;
        }
        return $refused;
    });
    same([true, 500, 500], [array_sum($refusals) > 0, $plain->get('totalisé'), $cache->get('totalisé')], 'a lock that both want');
}
echo "done\n";
?>
--EXPECT--
done
