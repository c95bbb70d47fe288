--TEST--
artisan's chash:sync and chash:status take the fleet from the application's entry
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Artisan keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/laravel.inc';

$servers = serversFor('memcached', 3);
$rows = laravelRows(array_keys($servers));
$old = ['driver' => 'chash', 'servers' => array_slice($rows, 0, 2)];
$new = ['driver' => 'chash', 'servers' => $rows, 'lock_prefix' => 'lock:'];
$manager = laravelCache(['old' => $old, 'new' => $new, 'itself' => ['previous' => 'itself'] + $new, 'early' => ['previous' => $old, 'stage' => 'prepare'] + $new, 'moving' => ['previous' => $old, 'stage' => 'overlap'] + $new]);
$app = Illuminate\Container\Container::getInstance();
$artisan = new Illuminate\Console\Application($app, $app['events'], 'test');
$artisan->setContainerCommandLoader();
$manager->store('old')->putMany(array_fill_keys(keys(300), 1), 600);
$call = fn ($line) => [$artisan->call($line), $artisan->output()];

echo implode(' ', $call('chash:sync moving --dry-run'));
show([$call('chash:sync moving --json --rate=100000')[0], count(array_filter($manager->store('new')->many(keys(300))))]);
refusal(fn () => $call('chash:sync early'));
refusal(fn () => $call('chash:status absent'));
show(substr_count($call('chash:status new')[1], '| up'));

// Other programs' and stores' strings are neither copied nor pruned, unless the operator says that they are the application's.
plainMemcached([key($servers)])->setMulti(array_fill_keys(keys(60, 'foreign'), 1));
$report = fn ($line) => json_decode($call("$line --json")[1], true);
refusal(fn () => $call('chash:sync new --prune'));
// A store that is still being resized has live keys on their former servers.
$app['config']->set(['cache.stores.old.options' => [Memcached::OPT_PREFIX_KEY => 'apart:'], 'cache.stores.early' => null]);
refusal(fn () => $call('chash:sync new --prune'));
$app['config']->set(['cache.stores.moving' => null, 'cache.stores.stock' => ['driver' => 'memcached', 'servers' => [$rows[0]]]]);
refusal(fn () => $call('chash:sync new --prune'));
// A store on other servers is not even built.
$app['config']->set(['cache.stores.old.options' => [], 'cache.stores.stock' => null, 'cache.stores.unused' => ['driver' => 'chash', 'servers' => []]]);
$app['config']->set(['cache.stores.old.prefix' => 'app:old:', 'cache.stores.old.lock_prefix' => 'old:', 'cache.stores.old.copies' => 2, 'session.chash.store' => 'old']);
$manager->forgetDriver('old')->store('old')->putMany(array_fill_keys(keys(40), 1), 600);
$sessions = $manager->store('old')->getStore()->sessionHandler(600);
array_map(fn ($id) => $sessions->write($id, 'user'), keys(20));
$own = $report('chash:sync new --prune');

// The keys that a sync has skipped may be those whose copies a full server has refused.
$app['config']->set('cache.stores.twice', ['prefix' => 'twice:', 'copies' => 2, 'lock_prefix' => null] + $new);
plainMemcached([key($servers)])->set($record = 'chash:drops:' . key($servers), 'token');
$isRecorded = fn ($line) => [$call($line)[0], (bool) plainMemcached([key($servers)])->get($record)];
same([0, true], $isRecorded('chash:sync twice'), 'a sync of one prefix');
show([$own['otherPrefixes'], $own['pruned'] > 50, count(plainMemcached([key($servers)])->getMulti(keys(60, 'foreign'))), $report('chash:sync new --prune --all')['pruned'] > 20]);

same([0, false], $isRecorded('chash:sync twice --all'), 'a sync of all keys');

$manager->store('new')->put('greeting', 'hello', 600);
$manager->store('new')->lock('job', 600)->get();
foreach (['--key=greeting', '--lock=job', '--key=job'] as $option) {
    show(array_map(fn ($row) => [$row['role'], $row['has'], $row['bytes']], $report("chash:status new $option")['servers']));
}
refusal(fn () => $call('chash:status new --key=a --lock=b'));
refusal(fn () => $call('chash:status itself'));

current($servers)->stop(signal: 9);
[$status, $json] = $call('chash:status new --json');
show([$status, json_decode($json)->well, $call('chash:sync new')[0]]);
?>
--EXPECTF--
0 %AWould copy %d keys (%d bytes), of 300 listed
[0,300]
CHash\Cache\InvalidArgumentException: Hosts with only the old ring would not delete the copies; deploy 'overlap' first
CHash\Cache\InvalidArgumentException: Name a cache store whose driver is 'chash'
3
CHash\Cache\InvalidArgumentException: The store 'old' has the same prefix on these servers, but places its keys otherwise. --prune would delete them; add --all if it may
CHash\Cache\InvalidArgumentException: The store 'moving' has the same prefix on these servers, but places its keys otherwise. --prune would delete them; add --all if it may
CHash\Cache\InvalidArgumentException: The store 'stock' has the same prefix on these servers, but places its keys otherwise. --prune would delete them; add --all if it may
[180,true,60,true]
[["owner",true,5]]
[["owner",true,16]]
[["owner",false,null]]
CHash\Cache\InvalidArgumentException: Give one of --key, --lock and --session, with a name
CHash\Cache\InvalidArgumentException: The cache's 'previous' leads back to the store 'itself'; it must name another
[1,false,1]
