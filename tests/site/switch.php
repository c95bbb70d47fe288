<?php

/** Takes the Laravel application in the folder that is given through the runbook, under traffic. */

require __DIR__ . '/../support/cache.inc';
require __DIR__ . '/../support/runbook.inc';
require __DIR__ . '/WebHost.inc';
require __DIR__ . '/Traffic.inc';

const TASKS = 6;

function check($isSo, $what)
{
    $isSo || throw new RuntimeException($what);
}

/** Runs commands on a host, which must exit with that code, and returns what they print. */
function expect($code, WebHost $host, $commands)
{
    [$status, $printed] = $host->shell($commands);
    check($status === $code, "$commands gave $status: $printed");
    return $printed;
}

/** One host after the other, with traffic on both in between. */
function deployEverywhere(array $hosts, Traffic $traffic, $commands, Closure $change)
{
    foreach ($hosts as $index => $host) {
        $workers = null;
        $host->deploy(function () use ($change, $host, $traffic, $index, &$workers) {
            $workers = count($traffic->lines("workers-$index"));
            $change($host);
        }, $commands);
        $traffic->flow();
        check(!$traffic->lines('faults'), implode("\n", $traffic->lines('faults')));
        eventually(fn () => count($traffic->lines("workers-$index")) > $workers, 'a new worker');
    }
}

/** Returns when the server takes not even a small value. */
function fill(Redis $server)
{
    $server->config('SET', 'maxmemory-policy', 'noeviction');
    $server->config('SET', 'maxmemory', (string) ($server->info('memory')['used_memory'] + (4 << 20)));
    try {
        for ($index = 0; $server->set("filler:$index", str_repeat('x', 4000)); $index++) {
        }
    } catch (RedisException) {
    }
    // The site's own deletes would make room again.
    $server->config('SET', 'maxmemory', (string) ($server->info('memory')['used_memory'] - (1 << 20)));
}

function switchOver(array $hosts, Traffic $traffic, Runbook $runbook, Redis $old)
{
    $deploy = fn (Closure $change) => deployEverywhere($hosts, $traffic, $runbook->block('deploy'), $change);
    $deploy(function (WebHost $host) use ($runbook) {
        $host->addToConfiguration('cache.php', "\n    'stores' => [", $runbook->block('store'));
        $host->addToConfiguration('session.php', 'return [', $runbook->block('session'));
    });
    expect(0, $hosts[0], $runbook->block('status'));
    foreach ($runbook->blocks('stage') as $stage) {
        echo strtr(trim($stage), "\n", ' '), "\n";
        $deploy(fn (WebHost $host) => $host->setEnvironment($stage));
    }
    expect(0, $hosts[0], $runbook->block('status'));

    echo "the old store is emptied, and the new one cleared\n";
    $oldKeys = fn () => array_map(fn ($database) => $old->select($database) ? $old->keys('*-cache-*') : null, [0, 1]);
    foreach ($oldKeys() as $database => $keys) {
        $old->select($database);
        $old->del($keys);
    }
    expect(0, $hosts[0], 'php artisan cache:clear');
    $traffic->flow();
    check($oldKeys() === [[], []], 'The old store is still written');
}

function loseServers(array $servers, WebHost $host, Traffic $traffic, $status)
{
    echo "one server is killed\n";
    $servers[0]->stop(signal: 9);
    $traffic->flow();
    expect(1, $host, $status);
    $servers[0]->start();
    $traffic->flow();
    expect(0, $host, 'php artisan chash:sync');
    expect(0, $host, $status);

    echo "another is filled\n";
    fill($full = connectToRedis($servers[1]->address));
    $traffic->flow();
    check(str_contains(expect(1, $host, $status), 'it is full, and cannot evict'), 'The status does not name it');
    check(str_contains($host->log(), 'out of memory'), 'The log does not name it');
    $full->config('SET', 'maxmemory-policy', 'allkeys-lru');
    $traffic->flow();
    check($full->info('stats')['evicted_keys'] > 0, 'It has not evicted');
}

/** @return array<array> by kind, what has gone wrong */
function faultsOf(Traffic $traffic, array $hosts)
{
    $repeated = fn (array $lines) => array_diff_key($lines, array_unique($lines));
    $minutes = array_unique([...$traffic->lines('minutes-0'), ...$traffic->lines('minutes-1')]);
    $due = array_merge(...array_map(fn ($minute) => keys(TASKS, "$minute-"), $minutes));
    return [
        'failed pages, logouts and stale reads' => $traffic->lines('faults'),
        'jobs lost' => array_diff($traffic->lines('pages'), $traffic->lines('jobs')),
        'jobs run twice' => $repeated($traffic->lines('jobs')),
        'tasks run twice' => $repeated($traffic->lines('tasks')),
        'tasks not run' => array_diff($due, $traffic->lines('tasks')),
        'errors in the logs' => preg_grep('/\.ERROR:/', explode("\n", $hosts[0]->log() . $hosts[1]->log())),
    ];
}

// This comes first, so that nothing writes to the folders as they are removed.
register_shutdown_function(function () use (&$traffic) {
    $traffic?->kill();
});
$folder = scratch(['database.sqlite' => '']);
[$old] = array_values(startServers('redis', 1));
$settings = (new Runbook('moving.md', 'From stock Laravel', []))->block('redis');
$options = str_getcsv(trim(preg_replace(['/^(?=\w)/m', '/\n/'], ['--', ' '], $settings)), ' ', escape: '');
$servers = array_map(fn () => startRedis(scratch(), ...$options), range(1, 3));
$runbook = new Runbook('moving.md', 'From stock Laravel', array_column($servers, 'address'));

$hosts = [new WebHost("$folder/one", $argv[1]), new WebHost("$folder/two", $argv[1])];
$environment = implode("\n", [
    'APP_KEY=base64:' . base64_encode(random_bytes(32)),
    'BCRYPT_ROUNDS=4',
    "DB_DATABASE=$folder/database.sqlite",
    'REDIS_PORT=' . explode(':', $old->address)[1],
    'CACHE_STORE=redis',
    'SESSION_DRIVER=redis',
    'QUEUE_CONNECTION=redis',
]);
foreach ($hosts as $host) {
    $host->deploy(fn () => $host->setEnvironment($environment), "php artisan migrate --force\nphp artisan config:cache");
}

$traffic = new Traffic($folder, $hosts);
$traffic->flow();
switchOver($hosts, $traffic, $runbook, connectToRedis($old->address));
loseServers($servers, $hosts[0], $traffic, $runbook->block('status'));
$traffic->stop('users');
$queue = connectToRedis($old->address);
eventually(fn () => !$queue->keys('*queues:default') && !$queue->keys('*queues:default:reserved'), 'an empty queue');
$traffic->stop('workers');

$counts = [];
foreach (['pages', 'jobs', 'tasks', 'shared minutes', 'hits', 'misses'] as $name) {
    echo $name, ': ', $counts[$name] = count($traffic->lines($name)), "\n";
}
$faults = faultsOf($traffic, $hosts);
foreach ($faults as $kind => $lines) {
    echo $kind, ': ', count($lines), "\n", implode(preg_filter('/.+/s', "  \$0\n", array_slice($lines, 0, 5)));
}
// A cache that always missed would give no stale read either.
exit(!array_filter($faults) && $counts['hits'] > 10 * $counts['misses'] ? 0 : 1);
