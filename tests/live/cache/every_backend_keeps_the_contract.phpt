--TEST--
Every backend tells a hit, a miss, a refusal and a failure apart, for every verb
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; With igbinary, php-memcached 3.2.0 leaks an object whose __wakeup throws.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Psr16\Psr16Connector;
use CHash\Backend\Redis\Options;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Examples\LocalServer;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/backend_contract.inc';
require __DIR__ . '/../../support/memory.inc';

$memcached = fn () => current(startServers('memcached', 1));
$redis = fn () => current(startServers('redis', 1));
$proxy = fn () => behindProxy($memcached()->address);
$onMemcached = fn ($options, $id = null) => fn ($timeout) => new MemcachedConnector($options, $timeout, $id);
$onRedis = fn ($options, $id = null) => fn ($timeout) => new RedisConnector(new Options($options), $timeout, $id);
$symfony = fn ($timeout) => new Psr16Connector(fn ($server) => redisBackend("$server?read_write_timeout=$timeout"), fn ($server, $cache) => $cache);
$backends = [
    'memcached' => [$memcached, $onMemcached([])],
    'binary, with a prefix' => [$memcached, $onMemcached([Memcached::OPT_BINARY_PROTOCOL => true, Memcached::OPT_PREFIX_KEY => 'app.'], 'kept')],
    'igbinary' => [$memcached, $onMemcached([Memcached::OPT_SERIALIZER => Memcached::SERIALIZER_IGBINARY])],
    'behind a proxy' => [$proxy, $onMemcached([]), ['lifetimes', 'clearing']],
    'phpredis' => [$redis, $onRedis(['client' => 'phpredis']), ['sizes']],
    'phpredis, persistent' => [$redis, $onRedis(['client' => 'phpredis', 'database' => 2, 'prefix' => 'a[*]:'], 'kept'), ['sizes']],
    'predis' => [$redis, $onRedis(['client' => 'predis']), ['sizes']],
    'predis, persistent' => [$redis, $onRedis(['client' => 'predis', 'database' => 2, 'prefix' => 'a[*]:'], 'kept'), ['sizes']],
    'PSR-16' => [$redis, $symfony, ['sizes']],
];
foreach ($backends as $what => [$start, $connector]) {
    // Each has a server of its own, since one that resumes carries out what it had received.
    $server = $start();
    checkBackend($connector(10), $server->address, $what, $backends[$what][2] ?? []);
    $verbs = $what === 'PSR-16' ? [Verb::Get, Verb::Set, Verb::Delete, Verb::Clear] : Verb::cases();
    checkFailure($connector(10), LocalServer::freeAddress(), "$what, refusing", $verbs);
    $server->hang();
    checkFailure($connector(0.02), $server->address, "$what, hanging", $verbs);
    echo "$what\n";
}

// On Redis a version follows the bytes, so it has to end. Keys of other types are not ours.
$address = $redis()->address;
$backend = $onRedis(['client' => 'phpredis'])(10)->connect($address);
connectToRedis($address)->rPush('app:queue', 'job');
ask($backend, Verb::Set, ['app:value' => 1]);
$versions = ask($backend, Verb::Version, ['app:queue', 'app:value'], 1)->hits;
usleep(1_100_000);
same([['app:value'], []], [array_keys($versions), ask($backend, Verb::DeleteVersion, $versions)->hits], 'an old version');
// A large value is not read whole, but a change at its end is seen.
$large = str_repeat('x', 1 << 20);
ask($backend, Verb::Set, ['large' => "$large.a", 'changed' => "$large.a"]);
connectToRedis($address)->rawCommand('CONFIG', 'RESETSTAT');
$versions = ask($backend, Verb::Version, ['large', 'changed'], 60)->hits;
ask($backend, Verb::Set, ['changed' => "$large.b"]);
same(['large'], array_keys(ask($backend, Verb::DeleteVersion, $versions)->hits), 'the versions of large values');
same(false, isset(connectToRedis($address)->info('commandstats')['cmdstat_get']), 'a large value was read whole');
same(['0', ['app:value']], ask($backend, Verb::Scan, ['app:' => '0'])->hits['app:'], 'a scan');

$servers = ['s' => new MemoryServer(new ManualClock())];
checkBackend(new MemoryConnector($servers), 's', 'memory');
checkFailure(new MemoryConnector($servers, fn () => throw ServerFailure::timeout()), 's', 'memory', Verb::cases());
echo "memory\n";
?>
--EXPECT--
memcached
binary, with a prefix
igbinary
behind a proxy
phpredis
phpredis, persistent
predis
predis, persistent
PSR-16
memory
