<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;
use Psr\Log\LoggerInterface;
use Psr\Log\NullLogger;

/** Starts the servers that the benchmark needs, all on loopback. */
final class Servers
{
    public const FPM = '/usr/sbin/php-fpm' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION;

    /** @return list<LocalServer> */
    public static function memcached(int $count): array
    {
        return array_map(static fn (): LocalServer => LocalServer::memcached(), range(1, $count));
    }

    /** @return list<LocalServer> */
    public static function redis(int $count): array
    {
        return array_map(static fn (): LocalServer => LocalServer::redis(self::folder()), range(1, $count));
    }

    /**
     * @param list<string> $targets
     * @return list<LocalServer> a proxy for each, which holds every request back for that long
     */
    public static function delayed(array $targets, int $milliseconds = 2): array
    {
        return array_map(static function (string $target) use ($milliseconds): LocalServer {
            $address = LocalServer::freeAddress();
            $microseconds = (string) (1000 * $milliseconds);
            $command = [PHP_BINARY, '-n', __DIR__ . '/delay.php', $address, $target, $microseconds];
            return new LocalServer($command, $address);
        }, $targets);
    }

    /** @param list<string> $settings each as name=value */
    public static function fpm(string $folder, int $workers = 1, array $settings = []): LocalServer
    {
        $address = LocalServer::freeAddress();
        $lines = ['[global]', "error_log=$folder/log", '[www]', "listen=$address", 'listen.backlog=1024', 'pm=static'];
        file_put_contents("$folder/conf", implode("\n", [...$lines, "pm.max_children=$workers"]));
        $command = [self::FPM, '--nodaemonize', '--allow-to-run-as-root', '--fpm-config', "$folder/conf"];
        $own = [
            'extension=' . dirname(__DIR__) . '/modules/chash.so',
            'opcache.file_update_protection=0',
            "error_log=$folder/errors",
        ];
        foreach ([...$own, ...$settings] as $setting) {
            array_push($command, '-d', $setting);
        }
        return new LocalServer($command, $address);
    }

    /** The start of a page. It loads the package from a map of classes, as an application in production does. */
    public static function page(): string
    {
        $root = dirname(__DIR__);
        return "<?php spl_autoload_register(static fn (\$class) => require str_starts_with(\$class, 'Psr')
            ? strtr(\$class, '\\\\', '/') . '.php'
            : '$root/library/src' . strtr(substr(\$class, 5), '\\\\', '/') . '.php');\n";
    }

    /** @param list<LocalServer> $servers */
    public static function kill(array $servers): void
    {
        array_map(static fn (LocalServer $server) => $server->stop(signal: 9), $servers);
    }

    /** It is removed when the benchmark ends. */
    public static function folder(): string
    {
        mkdir($folder = sys_get_temp_dir() . '/' . uniqid('chash'));
        register_shutdown_function(self::remove(...), $folder);
        return $folder;
    }

    public static function noLog(): LoggerInterface
    {
        return new NullLogger();
    }

    /** Whether the Composer packages that scripts/bench installs could be loaded. */
    public static function loadFrameworks(): bool
    {
        $loader = getenv('CHASH_VENDORS') . '/frameworks/vendor/autoload.php';
        return is_file($loader) && require_once $loader;
    }

    private static function remove(string $path): void
    {
        if (is_link($path) || !is_dir($path)) {
            unlink($path);
            return;
        }
        foreach (array_diff(scandir($path) ?: [], ['.', '..']) as $name) {
            self::remove("$path/$name");
        }
        rmdir($path);
    }
}
