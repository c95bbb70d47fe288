<?php

/** For tests against real clients and servers. Every address is on loopback. */

require_once __DIR__ . '/command.inc';
require_once ROOT . '/bench/FastCgi.php';
require_once ROOT . '/examples/LocalServer.php';
require_once __DIR__ . '/MemcachedConnection.inc';

use CHash\Bench\FastCgi;
use CHash\ConsistentHash;
use CHash\Examples\LocalServer;
use CHash\Layout;

/** How the clients and proxies on this CPU read a byte above 127. */
define('UNSIGNED_BYTES', php_uname('m') === 'aarch64');

/** Keys of 1 to 40 bytes, many above 127, some with tags; none with a byte that memcached forbids. */
function randomKeys($count)
{
    $byte = fn () => chr(mt_rand(0, 3) ? mt_rand(0x21, 0x7e) : mt_rand(0x80, 0xff));
    $text = fn ($most) => implode(array_map($byte, range(1, mt_rand(1, $most))));
    $key = fn () => pick(
        [$text(40), $text(40), 'user:' . mt_rand(), $text(5) . '{' . pick([$text(6), $text(2), '']) . '}' . $text(5)]
    );
    return array_values(array_unique(array_map($key, range(1, $count))));
}

/** Weights by name, under names that nothing connects to. */
function randomFleet($size, $weighted, $defaultPort)
{
    $fleet = [];
    $heaviest = $weighted ? pick([2, 5, 10]) : 1;
    $same = $weighted && mt_rand(0, 4) === 0 ? mt_rand(1, 3) : null;
    while (count($fleet) < $size) {
        $host = '127.' . mt_rand(0, 255) . '.' . mt_rand(0, 255) . '.' . mt_rand(1, 254);
        $fleet["$host:" . pick([$defaultPort, $defaultPort, mt_rand(1025, 65535)])] = $same ?? mt_rand(1, $heaviest);
    }
    return $fleet;
}

/**
 * Compares a client's ring with ours on fleets of 1 to 100 servers.
 *
 * @param Closure $client takes weights by name, and gives a function from a key to a name
 */
function compareWithClient(Layout $layout, Closure $client, $defaultPort = 11211, array $moreKeys = [], $step = 1)
{
    mt_srand(1);
    $keys = [...randomKeys(1000), ...$moreKeys];
    $fleets = 0;
    foreach (takesWeights($layout) ? [false, true] : [false] as $weighted) {
        for ($size = 1; $size <= 100; $size += $step, $fleets++) {
            $fleet = randomFleet($size, $weighted, $defaultPort);
            same(
                array_map($client($fleet), $keys),
                (new ConsistentHash($fleet, $layout))->lookupMany($keys),
                "fleet $fleets",
            );
        }
    }
    echo "$fleets fleets\n";
}

function rows(array $fleet)
{
    return array_map(
        fn ($name, $weight) => [strtok($name, ':'), (int) strtok(''), $weight],
        array_keys($fleet),
        $fleet,
    );
}

function startRedis($folder, ...$options)
{
    return LocalServer::redis($folder, $options);
}

/**
 * A php-fpm which has only the extensions named here, and chash.
 *
 * @param $pool the pool's php_admin_value settings. With an `extension` among them, php.ini does not load chash.
 */
function startFpm($folder, array $settings, array $pool = [], $workers = 1)
{
    $address = LocalServer::freeAddress();
    $lines = ['[global]', "error_log=$folder/fpm.log", '[www]', "listen=$address", 'pm=static', "pm.max_children=$workers"];
    foreach ($pool as $name => $value) {
        $lines[] = "php_admin_value[$name]=$value";
    }
    file_put_contents("$folder/fpm.conf", implode("\n", $lines));
    $php = isset($pool['extension']) ? barePhp($settings) : php($settings);
    $command = [...$php, '--nodaemonize', '--allow-to-run-as-root', '--fpm-config', "$folder/fpm.conf"];
    $command[0] = program(FPM);
    return new LocalServer(['env', 'LD_PRELOAD=' . PRELOADED, ...$command], $address);
}

const FPM = 'php-fpm' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;

/** The body of the answer to one FastCGI request. */
function fastCgi(LocalServer $fpm, $script, $query = '', array $more = [])
{
    return FastCgi::get($fpm->address, $script, $query, $more);
}

/** A folder in which Composer has installed what the manifest requires, from its repositories alone. */
function composerProject(array $manifest, array $files = [])
{
    $manifest['repositories'][] = ['packagist.org' => false];
    $project = scratch(['composer.json' => json_encode($manifest)] + $files);
    $environment = ['COMPOSER_HOME' => "$project/home", 'COMPOSER_ALLOW_SUPERUSER' => '1', 'PATH' => getenv('PATH')];
    [$status, , $errors] = run(
        ['composer', 'install', '--no-interaction', '--optimize-autoloader'],
        '',
        $project,
        $environment,
    );
    same(0, $status, $errors);
    return $project;
}

function connectToRedis($address)
{
    $redis = new Redis();
    $redis->connect(strtok($address, ':'), (int) strtok(''));
    return $redis;
}

/** Checks that each Redis has just the keys that the ring gives it. */
function findInRedis(ConsistentHash $ring, array $keys, $prefix = '', array $addresses = [])
{
    $groups = $ring->groupByServer($keys);
    foreach ($ring->getServers() as $name) {
        [$expected, $stored] = [
            preg_filter('/^/', $prefix, $groups[$name]),
            connectToRedis($addresses[$name] ?? $name)->keys('*'),
        ];
        sort($expected, SORT_STRING);
        sort($stored, SORT_STRING);
        same($expected, $stored, $name);
    }
}

/** Checks that each memcached has the keys that the ring gives it. */
function findInMemcached(ConsistentHash $ring, array $keys, $what, array $addresses = [])
{
    foreach ($ring->groupByServer($keys) as $name => $own) {
        same($own, (new MemcachedConnection($addresses[$name] ?? $name))->find($own), "$what, $name");
    }
}

/** The ring that `chash import` makes of a file. */
function imported($file, ...$options)
{
    [$status, $program, $errors] = run(command('import', $file, ...$options));
    same(0, $status, $errors);
    eval("?>$program");
    return $ring;
}
