<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;

/**
 * One of four memcached servers hangs for six seconds under 100 pages a second, through php-fpm with 8 workers. A page
 * reads 20 keys and writes one. Every client has a timeout of half a second, and persistent connections.
 */
final class Outage
{
    private const PAGES = 600;
    private const PAGES_A_SECOND = 100;
    private const KEYS = 1000;

    private const OURS = '$ring = new CHash\ConsistentHash($servers, CHash\Layout::rendezvous());
        $cache = CHash\Cache\ShardedCache::memcached($ring, copies: %d, persistentId: "app", failover: %s);';
    private const THEIRS = '$cache = new Memcached("app");
        if ($cache->isPristine()) {
            $cache->setOptions([Memcached::OPT_LIBKETAMA_COMPATIBLE => true, Memcached::OPT_TCP_NODELAY => true] + %s);
            $cache->addServers(array_map(fn ($server) => explode(":", $server), $servers));
        }';
    private const EJECTING = '[Memcached::OPT_CONNECT_TIMEOUT => 500, Memcached::OPT_POLL_TIMEOUT => 500,
        Memcached::OPT_REMOVE_FAILED_SERVERS => true, Memcached::OPT_SERVER_FAILURE_LIMIT => 1,
        Memcached::OPT_SERVER_TIMEOUT_LIMIT => 1, Memcached::OPT_RETRY_TIMEOUT => 2, Memcached::OPT_DEAD_TIMEOUT => 2]';
    /** twemproxy's default hash puts numbered keys in a few clumps, so the server that hangs could have none. */
    private const WORK = '$n = (int) $_GET["n"];
        $started = hrtime(true);
        $keys = array_map(fn ($i) => md5($i), range(0, ' . self::KEYS . ' - 1));
        $result = match ($_GET["do"]) {
            "fill" => $cache instanceof Memcached
                ? $cache->setMulti(array_fill_keys($keys, "old"))
                : $cache->setMultiple(array_fill_keys($keys, "old")),
            "page" => [count(array_filter(range(0, 19),
                fn ($i) => $cache->get($keys[($n * 37 + $i * 53) % count($keys)]))),
                $cache->set($keys[$n], "new")],
            "read" => array_map($cache->get(...), $keys),
        };
        echo json_encode([$result, (hrtime(true) - $started) / 1e9]);';

    public static function run(): void
    {
        if (!is_executable(Servers::FPM) || !is_executable('/usr/sbin/nutcracker') || !extension_loaded('apcu')) {
            Report::absent('php-fpm, twemproxy or APCu', 'run scripts/bench');
            return;
        }
        $columns = [
            'Failed pages',
            'Pages that waited',
            '99th percentile',
            'Hits',
            'Failed writes',
            'Stale after the return',
        ];
        Report::table('600 pages while one of 4 servers hangs', '', ...$columns);
        self::play('chash, failover, two copies', sprintf(self::OURS, 2, 'true'));
        self::play('chash, failover, one copy', sprintf(self::OURS, 1, 'true'));
        self::play('php-memcached, ejecting', sprintf(self::THEIRS, self::EJECTING));
        self::play('twemproxy, ejecting', sprintf(self::THEIRS, '[]'), hasProxy: true);
    }

    private static function play(string $title, string $client, bool $hasProxy = false): void
    {
        $servers = Servers::memcached(4);
        $folder = Servers::folder();
        $proxy = $hasProxy ? self::proxy($folder, $servers) : null;
        $addresses = var_export(array_column($proxy ? [$proxy] : $servers, 'address'), true);
        file_put_contents("$folder/page.php", Servers::page() . "\$servers = $addresses; $client" . self::WORK);
        $fpm = Servers::fpm($folder, 8);
        $ask = static fn (string $do): mixed
            => json_decode(FastCgi::get($fpm->address, "$folder/page.php", "n=0&do=$do"))[0];
        array_map($ask, array_fill(0, 16, 'fill'));

        $servers[0]->hang();
        $pages = self::load($fpm, "$folder/page.php");
        $servers[0]->resume();
        // Long enough for every client to try the server again.
        for ($second = 0; $second < 12; $second++) {
            sleep(1);
            $values = $ask('read');
        }

        $answered = array_filter($pages, static fn (array $page): bool => $page['seconds'] < Load::GIVE_UP_SECONDS);
        $seconds = array_column($pages, 'seconds');
        sort($seconds);
        $written = array_filter($pages, static fn (array $page): bool => $page['isWritten']);
        Report::row(
            $title,
            self::PAGES - count($answered),
            count(array_filter($pages, static fn (array $page): bool => $page['hasWaited'])),
            Report::time(1e9 * $seconds[intdiv(99 * self::PAGES, 100) - 1]),
            sprintf('%.1F%%', 100 * array_sum(array_column($answered, 'hits')) / max(1, 20 * count($answered))),
            count($answered) - count(array_intersect_key($written, $answered)),
            count(array_keys(array_intersect_key($values, $written), 'old', true)),
        );
        $fpm->stop();
        Servers::kill($servers);
    }

    /** @return array<int, array{seconds: float, hasWaited: bool, hits: int, isWritten: bool}> */
    private static function load(LocalServer $fpm, string $script): array
    {
        $query = static fn (int $number): string => "do=page&n=$number";
        $load = new Load($fpm->address, $script, $query, self::PAGES_A_SECOND, self::PAGES);
        $pages = [];
        foreach ($load->finish() as $number => ['seconds' => $seconds, 'answer' => $answer]) {
            [[$hits, $isWritten], $worked] = $answer ?? [[0, false], $seconds];
            $hasWaited = $worked >= 0.25;
            $pages[$number] = compact('seconds', 'hasWaited', 'hits', 'isWritten');
        }
        return $pages;
    }

    /** @param list<LocalServer> $servers */
    private static function proxy(string $folder, array $servers): LocalServer
    {
        $address = LocalServer::freeAddress();
        $settings = [
            "listen: $address",
            'timeout: 500',
            'auto_eject_hosts: true',
            'server_failure_limit: 1',
            'server_retry_timeout: 2000',
        ];
        $members = array_map(static fn (LocalServer $server): string => " - $server->address:1", $servers);
        file_put_contents("$folder/pool.yml", implode("\n  ", ['pool:', ...$settings, 'servers:', ...$members]) . "\n");
        $statistics = ['-a', '127.0.0.1', '-s', explode(':', LocalServer::freeAddress())[1]];
        return new LocalServer(['/usr/sbin/nutcracker', '-c', "$folder/pool.yml", ...$statistics], $address);
    }
}
