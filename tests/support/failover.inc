<?php

/** For the live tests of failover. They use only the public API, and look at the servers as an operator could. */

require_once __DIR__ . '/cache.inc';
require_once __DIR__ . '/failover_children.inc';
require_once __DIR__ . '/failover_fleet.inc';

use CHash\Cache\ShardedCache;
use CHash\Session\Handler;

const REDIS_CLIENTS = ['phpredis', 'predis'];
/** For tests in which the client makes no difference. */
const CLIENT_OF_EACH_PROTOCOL = ['memcached', 'phpredis'];

/** For tests that pause a server, and so wait this long for it. */
const SHORT_TIMEOUT = 0.4;

ignoreLeaksOfChildren();

/**
 * Runs the test for all of the clients at once, and prints what each printed, and "done" if it came to its end.
 * Each has a process that ends cleanly, so it must start its own servers.
 */
function forEachClient(Closure $test, array $clients = CLIENTS)
{
    $children = [];
    foreach ($clients as $client) {
        $output = tmpfile();
        $child = pcntl_fork();
        if ($child === 0) {
            ob_start(function ($printed) use ($output) {
                fwrite($output, $printed);
                return '';
            });
            $test($client);
            echo "done\n";
            exit;
        }
        $children[$client] = [$child, $output];
    }
    foreach ($children as $client => [$child, $output]) {
        pcntl_waitpid($child, $status);
        rewind($output);
        echo preg_replace('/^(?=.)/m', "$client: ", stream_get_contents($output));
        same(0, $status, "the status of $client");
    }
}

/** Upkeep is done in calls, so this makes them while it waits. */
function callUntil(ShardedCache|Host $cache, Closure $isSo, $what)
{
    eventually(function () use ($cache, $isSo) {
        $cache->get('any');
        return $isSo();
    }, $what);
}

/** Like eventually(), but it serves pages about 200 times a second, with no gap between them. */
function serveUntil(Closure $page, Closure $isSo, $what)
{
    eventually(function () use ($page, $isSo) {
        for ($served = 0; $served < 200 && !$isSo(); $served++) {
            $page();
            usleep(5000);
        }
        return $isSo();
    }, $what);
}

/** Makes calls until the log has a return, and gives its line. The log is then empty. */
function awaitReturn(ShardedCache $cache, Lines $log)
{
    callUntil($cache, fn () => preg_grep('/is back/', $log->lines), 'back');
    return current(preg_grep('/is back/', $log->take()));
}

function contains($part, $text, $what = '')
{
    same($part, str_contains($text, $part) ? $part : $text, $what);
}

function atMost($limit, $actual, $what)
{
    same(true, $actual <= $limit, "$what: $actual is more than $limit");
}

/** How often each value is read, with "miss" for none. */
function tally(ShardedCache|Host $cache, array $keys)
{
    $counts = array_count_values($cache->getMultiple($keys, 'miss'));
    ksort($counts);
    return $counts;
}

/** One request of a session, as PHP would make it. It gives the data that it read, or false. */
function visitSession(Handler $handler, $id, $newData = null)
{
    $data = @$handler->read($id);
    if ($data !== false && $newData !== null) {
        @$handler->write($id, $newData);
    }
    $handler->close();
    return $data;
}

/** Returns the ids of new sessions, each of which holds "user". */
function logIn(Handler $handler, $count)
{
    $ids = [];
    while (count($ids) < $count) {
        $id = $handler->create_sid();
        visitSession($handler, $id, 'user');
        $ids[] = $id;
    }
    return $ids;
}

function countLoggedIn(Handler $handler, array $ids)
{
    return count(array_filter($ids, fn ($id) => visitSession($handler, $id) === 'user'));
}

/** A php-fpm with a page that writes `value` if it is given, and reads `key`. */
final class Website
{
    private const PAGE = <<<'PHP'
        <?php
        require %s;
        $ring = new CHash\ConsistentHash(%s, CHash\Layout::rendezvous());
        $factory = [CHash\Cache\ShardedCache::class, %s];
        $cache = $factory($ring, copies: 2, persistentId: 'app', timeout: %s, failover: true);
        $isWritten = isset($_GET['value']) && $cache->set($_GET['key'], $_GET['value']);
        $value = $cache->get($_GET['key']);
        $failures = array_sum(array_column($cache->stats(), 'failures'));
        echo json_encode(compact('isWritten', 'value', 'failures'));
        PHP;

    private readonly string $folder;
    private readonly CHash\Examples\LocalServer $fpm;

    public function __construct(LiveFleet $fleet, bool $hasApcu)
    {
        $blanks = [ROOT . '/examples/autoload.php', $fleet->names, $fleet->protocol, SHORT_TIMEOUT];
        $page = vsprintf(self::PAGE, array_map(fn ($value) => var_export($value, true), $blanks));
        $this->folder = scratch(['page.php' => $page, 'log' => '']);
        $extensions = [...MEMCACHED, 'redis', ...($hasApcu ? ['apcu'] : [])];
        $settings = ['extension' => $extensions, 'error_log' => "$this->folder/log"];
        $this->fpm = startFpm($this->folder, $settings, workers: 2);
    }

    /** @return array{isWritten: bool, value: mixed, failures: int} */
    public function request(...$query)
    {
        $body = fastCgi($this->fpm, "$this->folder/page.php", http_build_query($query));
        return json_decode($body, true) ?? exit("FAILED: the page gave $body\n");
    }

    public function log()
    {
        return file_get_contents("$this->folder/log");
    }
}
