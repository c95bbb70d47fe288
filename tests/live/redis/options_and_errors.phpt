--TEST--
On Redis, a database, a password, an ACL user, TLS and a socket work, and each error has its cause in the log
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/../../support/cache.inc';

$folder = scratch();
$key = openssl_pkey_new(['private_key_type' => OPENSSL_KEYTYPE_EC, 'curve_name' => 'prime256v1']);
openssl_x509_export_to_file(openssl_csr_sign(openssl_csr_new(['commonName' => 'cache'], $key), null, $key, 1), "$folder/cert");
openssl_pkey_export_to_file($key, "$folder/key");
$tls = LocalServer::freeAddress();
$guarded = startRedis($folder, ...[
    '--requirepass', 'hunter2', '--user', 'app', 'on', '>hunter3', '~app:*', '+@all', '-@dangerous', '--unixsocket', "$folder/socket",
    '--tls-port', explode(':', $tls)[1], '--tls-cert-file', "$folder/cert", '--tls-key-file', "$folder/key", '--tls-auth-clients', 'no',
]);
$admin = function () use ($guarded) {
    ($redis = connectToRedis($guarded->address))->auth('hunter2');
    return $redis;
};
$plain = startRedis(scratch(), '--enable-debug-command', 'yes');
$cluster = startRedis(scratch(), '--cluster-enabled', 'yes', '--cluster-port', explode(':', LocalServer::freeAddress())[1]);
$loading = fakeServer('while (fread($client, 9999)) { fwrite($client, "-LOADING Redis is loading the dataset in memory\r\n"); }');

foreach (['phpredis', 'predis'] as $client) {
    $log = new Lines();
    $on = fn ($server, $options = [], $id = null) => cacheOn($client, ringOf([$server]), options: $options, logger: $log, persistentId: $id);
    $ways = [
        [$guarded->address, ['password' => 'hunter2']],
        [$guarded->address, ['username' => 'app', 'password' => 'hunter3']],
        ["$folder/socket", ['password' => 'hunter2']],
        [$tls, ['password' => 'hunter2', 'tls' => ['cafile' => "$folder/cert", 'peer_name' => 'cache']]],
    ];
    foreach ($ways as $way => [$server, $options]) {
        foreach ([null, 'kept'] as $id) {
            $cache = $on($server, $options + ['database' => '3', 'prefix' => 'app:'], $id);
            $cache->set('before', 1);
            $admin()->rawCommand('CLIENT', 'KILL', 'TYPE', 'normal');
            same([1, true, true], [$cache->get('before'), $cache->setMultiple(['a' => 7, 'b' => '7']), (bool) $cache->lock('job', 9)], "$client $way");
            ($redis = $admin())->select(3);
            same([['7', 's:1:"7";'], true, 0], [$redis->mget(['app:a', 'app:b']), $cache->clear(), $redis->dbSize()], "$client $way");
            same(false, str_contains(print_r($cache, true), 'hunter'), 'a dump has no password');
        }
    }
    same([], $log->take(), $client);

    $redis = connectToRedis($plain->address);
    $redis->flushAll();
    $redis->mset(['a[b]*:k' => 1, 'ab:k' => 1, 'ab-other:k' => 1, 'bare' => '1.5', 'padded' => '007']);
    $redis->hSet('hash', 'field', 1);
    $cache = $on($plain->address);
    same([true, 5, 1.5, '007'], [$on($plain->address, ['prefix' => 'a[b]*:'])->clear(), $redis->dbSize(), $cache->get('bare'), $cache->get('padded')]);

    $results = [$cache->get('hash'), $cache->increment('hash')];
    $redis->config('SET', 'maxmemory', '1');
    array_push($results, $cache->set('k', 1), $cache->setMultiple(['a' => 1, 'b' => 2]), $cache->lock('job', 9));
    $redis->config('SET', 'maxmemory', '0');
    $redis->rawCommand('REPLICAOF', '127.0.0.1', explode(':', LocalServer::freeAddress())[1]);
    array_push($results, $cache->set('k', 1), $cache->deleteMultiple(['a', 'b']), $cache->increment('ab.k'), $cache->clear());
    $redis->rawCommand('REPLICAOF', 'NO', 'ONE');
    $failing = [[$loading->address, []], [$cluster->address, []], [$guarded->address, ['password' => 'wrong']], [$guarded->address, []],
        [$plain->address, ['password' => 'hunter2']], [$plain->address, ['database' => 99]]];
    foreach ($failing as [$server, $options]) {
        $results[] = $on($server, $options)->get('k');
    }
    same([], array_filter($results), $client);
    $lines[$client] = $log->take();
    same([null, 1], [$on($tls, ['password' => 'hunter2', 'tls' => true])->get('k'), count($log->take())], 'an unknown certificate');
}
same($lines['phpredis'], $lines['predis']);
echo implode("\n", $lines['predis']), "\n";
?>
--EXPECT--
warning chash: server S refused an item: its key holds another type (WRONGTYPE)
warning chash: server S refused an item: the server is out of memory (OOM)
warning chash: server S refused an item: the server is a read-only replica (READONLY)
warning chash: server S is out: it is still loading its data (LOADING)
warning chash: server S is out: it is a Redis Cluster node, which places keys by itself; use a cluster client
warning chash: server S is out: the password is wrong (WRONGPASS)
warning chash: server S is out: it needs a password (NOAUTH)
warning chash: server S is out: it has no password, but one was given
warning chash: server S is out: it has no such database
