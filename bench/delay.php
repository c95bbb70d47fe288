<?php

/**
 * A proxy on loopback that holds each request back, as a network would.
 *
 * Usage: php delay.php ADDRESS TARGET MICROSECONDS
 */

declare(strict_types=1);

[, $address, $target, $delay] = $_SERVER['argv'];
$noDelay = stream_context_create(['socket' => ['tcp_nodelay' => true]]);
$listener = stream_socket_server("tcp://$address", context: $noDelay) ?: exit(1);
$peers = $sockets = $isClient = [];
$ends = time() + 600;

while (time() < $ends) {
    [$readable, $none] = [[$listener, ...$sockets], null];
    stream_select($readable, $none, $none, 1);
    foreach ($readable as $socket) {
        if ($socket === $listener) {
            $client = stream_socket_accept($listener) ?: exit(1);
            $server = stream_socket_client("tcp://$target", context: $noDelay) ?: exit(1);
            [$peers[(int) $client], $peers[(int) $server], $isClient[(int) $client]] = [$server, $client, true];
            $sockets += [(int) $client => $client, (int) $server => $server];
        } elseif (($bytes = (string) stream_socket_recvfrom($socket, 1 << 16)) === '') {
            unset($sockets[(int) $socket]);
        } else {
            usleep(isset($isClient[(int) $socket]) ? (int) $delay : 0);
            @fwrite($peers[(int) $socket], $bytes);
        }
    }
}
