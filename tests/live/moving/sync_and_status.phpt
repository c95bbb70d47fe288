--TEST--
chash sync copies with lifetimes, counts, prunes and refills restarted servers, and chash status suits a monitor
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

foreach (['memcached', 'phpredis'] as $client) {
    $servers = serversFor($client, 4);
    $names = array_keys($servers);
    [$old, $new] = [ringOf(array_slice($names, 0, 3)), ringOf($names)];
    $lists = [implode(',', $old->getServers()), implode(',', $names)];
    $common = ['--layout', 'rendezvous', '--prefix', 'app.', '--protocol', $client === 'memcached' ? 'memcached' : 'redis'];
    $json = function (...$words) use ($common) {
        [$status, $output, $errors] = run(connectedCommand(...$words, ...$common, ...['--json']));
        return ['status' => $status, 'errors' => $errors] + (json_decode($output, true) ?? []);
    };
    $on = fn ($ring, $copies = 1) => cacheOn($client, $ring, copies: $copies, options: [$client === 'memcached' ? Memcached::OPT_PREFIX_KEY : 'prefix' => 'app.']);
    $values = array_combine($keys = [...keys(1000, 'k'), '42', 'a%b'], array_map(fn ($key) => [$key], $keys));
    $hits = fn ($cache) => count(array_filter([...$cache->getMultiple($keys)]));
    $on($old)->setMultiple($values, 5000);
    cacheOn($client, $old)->setMultiple(array_fill_keys(keys(50, 'foreign'), 1));
    $moving = array_values(array_filter($keys, fn ($key) => $old->lookup($key) !== $new->lookup($key)));
    $on($old)->withReservedCharacters()->set('chash:digest', 1);
    $on($new)->set($moving[0], 'newer');

    $dry = $json('sync', ...$lists, ...['--dry-run', '--prune']);
    same([count($moving) - 1, 1003 - count($moving)], [$dry['copied'], $hits($on($new))], "$client: a dry run");
    $real = $json('sync', ...$lists);
    same([0, $dry['copied'], $dry['bytes'], 1], [$real['status'], $real['copied'], $real['bytes'], $real['skipped']], $client);
    same([1002, 1002, 'newer', 0], [$hits($on($new)), $hits($on($old)), $on($new)->get($moving[0]), $json('sync', ...$lists)['copied']], $client);
    near(5000, lifetimeOn($client, $names[3], "app.$moving[1]"), 200, $client);
    same([0, count($moving)], [$json('sync', ...$lists, ...['--prune'])['pruned'], $json('sync', $lists[1], '--prune')['pruned']], $client);
    same([1002, 50], [$hits($on($new)), count(array_filter(cacheOn($client, $old)->getMultiple(keys(50, 'foreign'))))], $client);

    same(1002, $json('sync', $lists[1], '--copies', '2')['copied'], "$client: a second copy");
    $on($new)->set('with a space', 1);
    same((int) ($client === 'memcached'), $json('sync', $lists[1], '--copies', '2')['digests'], "$client: a digest is named");
    $on($new, 2)->delete('with a space');
    foreach ($servers as $server) {
        $server->stop(signal: 9);
        $server->start();
        same($json('sync', $lists[1], '--copies', '2', '--dry-run')['copied'], $json('sync', $lists[1], '--copies', '2')['copied'], $client);
    }
    same(1002, $hits($on($new)), "$client: after a restart of each");

    $status = $json('status', $lists[1]);
    same([0, true, 2004, [0.25]], [$status['status'], $status['well'], array_sum(array_column($status['servers'], 'keys')), array_unique(array_column($status['servers'], 'fairShare'))], $client);
    $marked = (clone $new)->markDown($names[1]);
    cacheOn($client, $marked, failover: true, options: [$client === 'memcached' ? Memcached::OPT_PREFIX_KEY : 'prefix' => 'app.'])->setMultiple($values);
    $servers[$names[2]]->stop(signal: 9);
    [$status, $sync] = [$json('status', $lists[1]), $json('sync', $lists[1], '--copies', '2')];
    show([$status['status'], array_column($status['servers'], 'answers'), array_map(is_string(...), array_column($status['servers'], 'outageSince'))]);
    same([1, [$names[2]], 1], [$sync['status'], array_column($sync['problems'], 'server'), substr_count($sync['errors'], 'was not synced')], $client);
    same([$names[1]], $sync['returned'], "$client: the sync waits for the hold to end, and finishes the return");
}

// The key's stand-in is not the dead server, which would get an outage too.
$key = current(array_filter($keys, fn ($key) => $new->lookupList($key, 2) === [$names[1], $names[0]]));
cacheOn($client, $marked, failover: true, options: ['prefix' => 'app.'])->get($key);
[$status, $table] = run(connectedCommand('status', $lists[1], ...$common));
echo preg_replace('/ +/', ' ', $table);
foreach ([['sync', 'a,b', '--prune'], ['sync', 'a,b', '--move'], ['sync', 'a,b', '--rate', '0'], ['status', 'a,b', '--protocol', 'http']] as $words) {
    echo strtok(run(connectedCommand(...$words))[2], "\n"), "\n";
}

$guarded = startRedis(scratch(), '--requirepass', 'hunter/2');
$files = ['url.env' => "REDIS_URL=redis://:hunter%2F2@$guarded->address/3", 'own.env' => "REDIS_HOSTS=$guarded->address\nREDIS_PASSWORD=hunter/2",
    'wrong.env' => "REDIS_URL=redis://:hunter3@$guarded->address", 'none.env' => "REDIS_HOSTS=$guarded->address"];
$folder = scratch($files);
foreach ([...array_map(fn ($name) => [$name, ''], array_keys($files)), ['none.env', 'hunter/2']] as [$name, $password]) {
    $answer = run(connectedCommand('status', "$folder/$name"), environment: ['CHASH_PASSWORD' => $password] + getenv());
    show([$name, $answer[0], str_contains(implode($answer), 'hunter'), preg_match('/\(\w+\)$/m', $answer[1], $cause) ? $cause[0] : '']);
}
?>
--EXPECTF--
[1,[true,true,false,true],[false,true,false,false]]
[1,[true,true,false,true],[false,true,false,false]]
Server Answers in Keys Share Fair Memory Limit Policy Evicted Hits State
127.0.0.1:%d %f ms %s %f% 25.0% %f MB none noeviction 0 %f% up
127.0.0.1:%d %f ms %s %f% 25.0% %f MB none noeviction 0 %f% out since %sZ; its journal is 0.0% full
127.0.0.1:%d - - - 25.0% - - - - - it cannot be connected to (Connection refused)
127.0.0.1:%d %f ms %s %f% 25.0% %f MB none noeviction 0 %f% up
chash: under a wrong layout this would lose keys; name it with --layout
chash: --move needs OLD and NEW, and one copy
chash: --rate needs a whole number from 1
chash: --protocol must be memcached or redis
["url.env",0,false,""]
["own.env",0,false,""]
["wrong.env",1,false,"(WRONGPASS)"]
["none.env",1,false,"(NOAUTH)"]
["none.env",0,false,""]
