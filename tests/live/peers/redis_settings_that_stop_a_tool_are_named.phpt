--TEST--
Sync names a command that the ACL lacks, and a move over TLS names tls-cluster
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Redis\Options;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\ServerFailure;
use CHash\Examples\LocalServer;

require __DIR__ . '/peers.inc';

$folder = scratch();
$key = openssl_pkey_new(['private_key_type' => OPENSSL_KEYTYPE_EC, 'curve_name' => 'prime256v1']);
openssl_x509_export_to_file(openssl_csr_sign(openssl_csr_new(['commonName' => 'cache'], $key), null, $key, 1), "$folder/cert");
openssl_pkey_export_to_file($key, "$folder/key");
$start = function (&$tls) use ($folder) {
    $tls = LocalServer::freeAddress();
    return startRedis(scratch(), ...['--tls-port', explode(':', $tls)[1], '--tls-cert-file', "$folder/cert", '--tls-key-file', "$folder/key",
        '--tls-ca-cert-file', "$folder/cert", '--tls-auth-clients', 'no', '--user', 'app', 'on', '>secret', '~*', '+@all', '-info', '-config']);
};

foreach (['phpredis', 'predis'] as $client) {
    [$source, $target] = [$start($from), $start($to)];
    $admin = connectToRedis($source->address);
    $causeOf = function (Closure $use, array $options = []) use ($client, $folder, $from) {
        $options += ['client' => $client, 'tls' => ['cafile' => "$folder/cert", 'peer_name' => 'cache']];
        try {
            return json_encode($use((new RedisConnector(new Options($options), 20))->connect($from)));
        } catch (ServerFailure $failure) {
            return preg_replace('/127\.0\.0\.1:\d+/', 'S', $failure->getMessage());
        }
    };
    $app = ['username' => 'app', 'password' => 'secret'];
    $move = fn ($backend) => $backend->move([$client], $to, false)[0];
    $admin->set($client, 1);
    $admin->config('SET', 'tls-cluster', 'no');
    $causes[$client] = [$causeOf(fn ($backend) => $backend->usage(), $app), $causeOf($move), $causeOf($move, $app)];
    $admin->config('SET', 'tls-cluster', 'yes');
    $causes[$client][] = $causeOf(fn ($backend) => $backend->move([$client], LocalServer::freeAddress(), false));
    $causes[$client][] = $causeOf($move);
}
same($causes['phpredis'], $causes['predis']);
echo implode("\n", $causes['predis']), "\n";
?>
--EXPECT--
the user may not run INFO (NOPERM); its ACL needs +info
it cannot move keys to S: MIGRATE uses TLS only if this server has tls-cluster yes
it cannot move keys to S: that server does not answer it; with TLS, this server needs tls-cluster yes
it cannot move keys to S: that server does not answer it
1
