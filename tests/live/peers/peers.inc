<?php

/** For tests of what differs between versions and settings of the servers and their clients. */

require_once __DIR__ . '/../../support/cache.inc';
require_once __DIR__ . '/../../support/backend_contract.inc';

use CHash\Examples\LocalServer;

function memcachedWith(...$options)
{
    $address = LocalServer::freeAddress();
    $own = ['-l', '127.0.0.1', '-p', explode(':', $address)[1], '-U', '0', '-t', '1', '-u', 'nobody'];
    $server = new LocalServer(['memcached', ...$own, ...$options], $address);
    // Some versions can hang while they shut down.
    register_shutdown_function(fn () => $server->stop(signal: 9));
    return $server;
}

/**
 * Stands before the server whose address is in a file, which it reads for each connection.
 *
 * @param array $requests replacements by pattern; so is $replies
 */
function proxyTo($file, array $requests = [], array $replies = [])
{
    $address = LocalServer::freeAddress();
    $rules = base64_encode(serialize([$requests, $replies]));
    return new LocalServer([PHP_BINARY, '-n', __DIR__ . '/rewriting_proxy.inc', $address, $file, $rules], $address);
}

function fileWith($text)
{
    return scratch(['file' => $text]) . '/file';
}
