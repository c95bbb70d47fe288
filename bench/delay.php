<?php

/**
 * A proxy on loopback that holds each request back, as a network would: no request waits for another's delay.
 *
 * Usage: php delay.php ADDRESS TARGET MICROSECONDS
 */

declare(strict_types=1);

use CHash\Bench\DelayedPipe;

require __DIR__ . '/DelayedPipe.php';

[, $address, $target, $microseconds] = $_SERVER['argv'];
$noDelay = stream_context_create(['socket' => ['tcp_nodelay' => true]]);
$listener = stream_socket_server("tcp://$address", context: $noDelay) ?: exit(1);
$pipes = [];
$ends = time() + 600;

while (time() < $ends) {
    $readable = ['listener' => $listener];
    $writable = [];
    $wait = 1_000_000;
    foreach ($pipes as $number => $pipe) {
        if ($pipe->isReading()) {
            $readable[$number] = $pipe->from;
        }
        $due = $pipe->microsecondsUntilDue();
        if ($due === 0) {
            $writable[$number] = $pipe->to;
        } elseif ($due !== null) {
            $wait = min($wait, $due);
        }
    }
    $none = null;
    stream_select($readable, $writable, $none, 0, $wait);

    foreach ($pipes as $number => $pipe) {
        if (isset($readable[$number])) {
            $pipe->read();
        }
        $pipe->write();
        if ($pipe->isOver()) {
            stream_socket_shutdown($pipe->to, STREAM_SHUT_WR);
            unset($pipes[$number]);
        }
    }
    if (isset($readable['listener'])) {
        $client = stream_socket_accept($listener) ?: exit(1);
        $server = stream_socket_client("tcp://$target", context: $noDelay) ?: exit(1);
        $pipes[] = new DelayedPipe($client, $server, (int) $microseconds);
        $pipes[] = new DelayedPipe($server, $client, 0);
    }
}
