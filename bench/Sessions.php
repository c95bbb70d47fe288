<?php

declare(strict_types=1);

namespace CHash\Bench;

/** A request that reads and changes a session, against the native handlers with locking on. */
final class Sessions
{
    private const VISIT = 'session_id(md5(__FILE__ . $n % 20)); session_start();
        $_SESSION["n"] = $n; session_write_close();';
    private const SETTINGS = ['session.use_cookies=0', 'session.gc_probability=0', 'redis.session.locking_enabled=1'];

    public static function run(): void
    {
        if (!is_executable(Servers::FPM) || !extension_loaded('memcached') || !extension_loaded('redis')) {
            Report::absent('php-fpm, php-memcached or phpredis', 'run scripts/bench');
            return;
        }
        Report::table('A session through php-fpm', '', 'chash', 'Native', 'Ratio');
        foreach (['memcached', 'redis'] as $kind) {
            // With several servers, phpredis 5.3 does not release its locks.
            $servers = $kind === 'redis' ? Servers::redis(1) : Servers::memcached(3);
            foreach (['new connections' => 0, 'persistent connections' => 1] as $connections => $isPersistent) {
                $id = $isPersistent ? "'sessions'" : 'null';
                $ours = "\$cache = CHash\\Cache\\ShardedCache::$kind(new CHash\\ConsistentHash(\$servers),
                        persistentId: $id);
                    session_set_save_handler(new CHash\\Session\\Handler(\$cache));";
                $entry = static fn (string $server) => $kind === 'redis'
                    ? "tcp://$server?persistent=$isPersistent"
                    : $server;
                $path = implode(',', array_map($entry, array_column($servers, 'address')));
                $theirs = "session_module_name('$kind'); session_save_path('$path');";
                $settings = [...self::SETTINGS, "memcached.sess_persistent=$isPersistent"];
                Report::within(
                    "$kind, $connections",
                    ...Pages::time([$ours . self::VISIT, $theirs . self::VISIT], $servers, $settings),
                );
            }
            Servers::kill($servers);
        }
    }
}
