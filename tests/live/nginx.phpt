--TEST--
Requests sent through nginx reach the backend that its layouts, and its imported configuration, name
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('nginx');
?>
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

require __DIR__ . '/../support/live.inc';

mt_srand(1);
foreach (
    [
    [1, 1, true],
    [3, 1, true],
    [8, 5, true],
    [40, 3, true],
    [3, 1, false],
    [40, 5, false],
    ] as [$size, $heaviest, $consistent]
) {
    $folder = scratch();
    $weights = ["unix:$folder/backend.sock" => 1];
    $listen = LocalServer::freeAddress();
    while (count($weights) < $size) {
        $address = '127.0.0.' . (1 + count($weights)) . strstr($listen, ':');
        $weights[$address] = mt_rand(1, $heaviest);
    }
    $upstream = 'hash $http_key' . ($consistent ? " consistent;\n" : ";\n");
    $backends = '';
    $down = $consistent && $size === 8 ? array_key_last($weights) : null;
    foreach ($weights as $name => $weight) {
        $upstream .= "server $name weight=$weight" . ($name === $down ? " down;\n" : ";\n");
        $backends .= "server { listen $name; return 200 \"$name\"; }\n";
    }
    $temporary = implode(
        preg_filter('/.+/', "\$0_temp_path $folder/\$0;\n", ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'])
    );
    file_put_contents("$folder/nginx.conf", <<<CONF
        daemon off; master_process off; pid $folder/pid; error_log stderr; events {}
        http {
            access_log off; $temporary
            upstream pool { $upstream }
            server { listen $listen; location / { proxy_pass http://pool; } }
            $backends
        }
        CONF);
    $nginx = new LocalServer([program('nginx'), '-e', 'stderr', '-p', $folder, '-c', "$folder/nginx.conf"], $listen);

    $keys = randomKeys(1000);
    $reached = array_map(function ($key) use ($listen) {
        $socket = stream_socket_client("tcp://$listen");
        fwrite($socket, "GET / HTTP/1.0\r\nKey: $key\r\n\r\n");
        return explode("\r\n\r\n", stream_get_contents($socket))[1];
    }, $keys);
    $ring = new ConsistentHash($weights, Layout::nginx($consistent));
    same($reached, ($down ? $ring->markDown($down) : $ring)->lookupMany($keys), "$size servers");
    same($reached, imported("$folder/nginx.conf")->lookupMany($keys), "$size servers, imported");
    $nginx->stop();
    echo "$size servers\n";
}
?>
--EXPECT--
1 servers
3 servers
8 servers
40 servers
3 servers
40 servers
