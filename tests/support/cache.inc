<?php

/** For tests of the cache on real servers, of both kinds and through every client. */

require_once __DIR__ . '/library.inc';
require_once vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks');

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

const CLIENTS = ['memcached', 'phpredis', 'predis'];

/** Collects a cache's lines, without its name or an outage's length. */
final class Lines extends Psr\Log\AbstractLogger
{
    public array $lines = [];
    public array $whole = [];

    public function log($level, $message, array $context = []): void
    {
        $this->whole[] = $message;
        $this->lines[] = preg_replace(['/127\.0\.0\.1:\d+/', '/ after [\d.]+ s| \(cache: .*\)$/'], ['S', ''], "$level $message");
    }

    public function take()
    {
        return array_splice($this->lines, 0);
    }
}

function serversFor($client, $count)
{
    return startServers($client === 'memcached' ? 'memcached' : 'redis', $count);
}

function ringOf(array $servers)
{
    return new ConsistentHash(array_is_list($servers) ? $servers : array_keys($servers), Layout::rendezvous());
}

function cacheOn($client, ConsistentHash $ring, ...$arguments)
{
    $arguments += ['logger' => new Lines(), 'timeout' => 2.0];
    if ($client === 'memcached') {
        return ShardedCache::memcached($ring, ...$arguments);
    }
    $arguments['options']['client'] = $client;
    return ShardedCache::redis($ring, ...$arguments);
}

/** The command, with the clients that `sync` and `status` need. */
function connectedCommand(...$arguments)
{
    return [...php(['extension' => [...MEMCACHED, 'redis']]), ROOT . '/bin/chash', ...$arguments];
}

function keysOn(ConsistentHash $ring, $server, $count, $prefix = 'k')
{
    return array_slice($ring->groupByServer(keys(40 * $count + 200, $prefix))[$server], 0, $count);
}

function total(ShardedCache $cache, $what)
{
    return array_sum(array_column($cache->stats(), $what));
}

/** The seconds that a key has left on a server: -1 for no limit, and null if it is absent. */
function lifetimeOn($client, $server, $key)
{
    if ($client !== 'memcached') {
        return ($seconds = connectToRedis($server)->ttl($key)) === -2 ? null : $seconds;
    }
    fwrite($socket = stream_socket_client("tcp://$server"), "mg $key t\r\n");
    return preg_match('/ t(-?\d+)/', fgets($socket), $found) ? (int) $found[1] : null;
}

/** The live keys. The server's own count also has those that were flushed, until it frees them. */
function namesOnMemcached($server)
{
    $socket = stream_socket_client("tcp://$server");
    do {
        fwrite($socket, "lru_crawler metadump hash\r\n");
        $line = fgets($socket);
    } while (str_starts_with($line, 'BUSY'));
    for ($names = []; rtrim($line) !== 'END'; $line = fgets($socket)) {
        if (preg_match('/^key=(\S+)/', $line, $found)) {
            $names[] = rawurldecode($found[1]);
        }
    }
    return $names;
}

/** Waits for something that takes as long as the machine makes it. */
function eventually(Closure $isSo, $what)
{
    for ($deadline = time() + 60; !$isSo(); usleep(20_000)) {
        if (time() >= $deadline) {
            echo "FAILED: never $what\n";
            exit(1);
        }
    }
}

/**
 * Runs the function in that many processes at once, and returns what each returned.
 *
 * @param ?Closure $meanwhile runs in this process, just after they have begun
 */
function inParallel($count, Closure $work, ?Closure $meanwhile = null)
{
    [$folder, $children, $start] = [scratch(), [], microtime(true) + 0.1];
    foreach (range(0, $count - 1) as $index) {
        if (($children[] = pcntl_fork()) === 0) {
            mt_srand($index);
            @time_sleep_until($start);
            try {
                file_put_contents("$folder/$index", serialize($work($index)));
            } catch (Throwable $thrown) {
                echo $thrown;
            }
            // A clean exit would stop the parent's servers.
            posix_kill(getmypid(), SIGKILL);
        }
    }
    if ($meanwhile) {
        @time_sleep_until($start + 0.005);
        $meanwhile();
    }
    array_map(fn ($child) => pcntl_waitpid($child, $status), $children);
    return array_map(fn ($index) => unserialize(file_get_contents("$folder/$index")), range(0, $count - 1));
}

/** A server that runs this PHP for each connection, which is `$client`. */
function fakeServer($code)
{
    $address = LocalServer::freeAddress();
    $program = '$listener = stream_socket_server("tcp://' . $address . '");
        for ($end = time() + 200; time() < $end;) { if ($client = @stream_socket_accept($listener, 1)) { ' . $code . ' } }';
    return new LocalServer([PHP_BINARY, '-n', '-r', $program], $address);
}

/** A twemproxy before one memcached, which stands for all servers that have no meta commands. */
function behindProxy($server)
{
    [$address, $statistics] = [LocalServer::freeAddress(), explode(':', LocalServer::freeAddress())[1]];
    $file = scratch(['pool.yml' => "pool:\n  listen: $address\n  servers:\n   - $server:1\n"]) . '/pool.yml';
    return new LocalServer([program('nutcracker'), '-c', $file, '-a', '127.0.0.1', '-s', $statistics], $address);
}

/** What `sync` or `status` says in JSON, with its exit code as `exit` and its standard error as `errors`. */
function commandReport($client, array $words, array $environment = [])
{
    $common = ['--protocol', $client === 'memcached' ? 'memcached' : 'redis', '--layout', 'rendezvous', '--json'];
    [$status, $output, $errors] = run(connectedCommand(...$words, ...$common), environment: $environment + getenv());
    return ['exit' => $status, 'errors' => $errors] + (json_decode($output, true) ?? []);
}
