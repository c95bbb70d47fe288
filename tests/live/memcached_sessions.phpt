--TEST--
The memcached and memcache handlers store each session where the imported php.ini says
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('memcached');
needExtensions('memcached', 'memcache');
?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/../support/live.inc';

$servers = [LocalServer::memcached(), LocalServer::memcached(), LocalServer::memcached()];
[$a, $b, $c] = array_column($servers, 'address');

// The real handler and the command read the same file.
$store = function ($settings, $storedAs) {
    $ini = scratch(['php.ini' => "$settings\nsession.use_cookies = 0\n"]) . '/php.ini';
    $ids = array_map(fn () => session_create_id(), range(1, 200));
    $program = 'foreach (json_decode(stream_get_contents(STDIN)) as $id) {
        session_id($id);
        session_start();
        $_SESSION["stored"] = true;
        session_write_close();
    }';
    same('', output([PHP_BINARY, '-c', $ini, '-r', $program], json_encode($ids)));

    $ring = imported($ini);
    foreach ($ring->groupByServer($ids) as $name => $own) {
        $server = new MemcachedConnection(strtok($name, '#'));
        $keys = preg_filter('/^/', $storedAs, $own);
        same($keys, $server->find($keys), $settings);
    }
    echo json_encode($ring->getLayout()), "\n";
};

$memcached = "session.save_handler = memcached\nsession.save_path = ";
$store("$memcached\"$a,$b,$c\"", 'memc.sess.key.');
$store("$memcached\"$a:3,$b,$c:2\"", 'memc.sess.key.');
$store("$memcached\"$a:3, $b, $c:2\"\nmemcached.sess_consistent_hash_type = ketama_weighted", 'memc.sess.key.');
$store("$memcached\"$a:3,$b,$c,$a\"\nmemcached.sess_consistent_hash = Off", 'memc.sess.key.');
$store("$memcached\"$a,$b,$c\"\nmemcached.sess_prefix = shop.\nmemcached.sess_number_of_replicas = 1", 'shop.');

$memcache = "session.save_handler = memcache\nsession.save_path = \"tcp://$a?weight=3,tcp://$b,tcp://$c?weight=2\"\n";
$store("{$memcache}memcache.session_redundancy = 1", '');
$store("{$memcache}memcache.session_redundancy = 1\nmemcache.hash_strategy = standard", '');
$store("{$memcache}memcache.session_redundancy = 1\nmemcache.hash_function = fnv", '');
$store("{$memcache}memcache.session_redundancy = 1\nmemcache.session_prefix_static_key = shop:", 'shop:');
$store($memcache, '');

array_map(fn ($server) => $server->stop(signal: 9), $servers);
?>
--EXPECT--
{"factory":"memcached","arguments":{"libketamaCompatible":false}}
{"factory":"memcached","arguments":{"libketamaCompatible":false}}
{"factory":"memcached","arguments":{"libketamaCompatible":true}}
{"factory":"memcachedModula","arguments":{"hash":"one_at_a_time"}}
{"factory":"memcached","arguments":{"libketamaCompatible":false}}
{"factory":"memcache","arguments":{"sessions":true}}
{"factory":"memcache","arguments":{"consistent":false,"sessions":true}}
{"factory":"memcache","arguments":{"hash":"fnv","sessions":true}}
{"factory":"memcache","arguments":{"sessions":true,"prefix":"shop:"}}
{"factory":"memcache","arguments":{"sessions":true}}
