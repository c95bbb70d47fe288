<?php

/** The program of proxyTo(), for protocols whose messages end with a line. */

[, $address, $file, $rules] = $argv;
[$requests, $replies] = unserialize(base64_decode($rules));
$context = stream_context_create(['socket' => ['tcp_nodelay' => true]]);
$listener = stream_socket_server("tcp://$address", context: $context);
$sockets = $peers = $isClient = $unsent = [];

for ($end = time() + 200; time() < $end;) {
    $ready = [$listener, ...$sockets];
    stream_select($ready, $none, $none, 1);
    foreach ($ready as $socket) {
        $id = (int) $socket;
        if ($socket === $listener) {
            $client = stream_socket_accept($listener);
            $server = stream_socket_client('tcp://' . file_get_contents($file), context: $context);
            $sockets += [(int) $client => $client, (int) $server => $server];
            $peers += [(int) $client => $server, (int) $server => $client];
            $isClient[(int) $client] = true;
            continue;
        }
        $bytes = (string) @stream_socket_recvfrom($socket, 65536);
        if ($bytes === '') {
            @stream_socket_shutdown($peers[$id], STREAM_SHUT_RDWR);
            unset($sockets[$id]);
            continue;
        }
        $unsent[$id] = ($unsent[$id] ?? '') . $bytes;
        if (!str_ends_with($bytes, "\n")) {
            continue;
        }
        $changes = isset($isClient[$id]) ? $requests : $replies;
        @fwrite($peers[$id], preg_replace(array_keys($changes), array_values($changes), $unsent[$id]));
        $unsent[$id] = '';
    }
}
