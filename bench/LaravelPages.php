<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Adapter\Laravel\ServiceProvider;
use CHash\Bench\Applications\Laravel\Front;
use RuntimeException;

/** A Laravel application on our drivers with three servers, two copies and failover, against the stock drivers. */
final class LaravelPages
{
    /** @return array{Cost, Cost} */
    public static function time(string $protocol): array
    {
        $ourServers = new ServerGroup($protocol, 3);
        $theirServers = ServerGroup::forStock($protocol);
        return Visits::time(self::ours($ourServers), self::stock($theirServers), WholePages::REQUESTS);
    }

    private static function ours(ServerGroup $servers): Site
    {
        $store = [
            'driver' => 'chash',
            'protocol' => $servers->protocol,
            'servers' => $servers->rows(),
            'copies' => 2,
            'failover' => true,
            'persistent_id' => 'pages',
        ];
        return self::site('chash', $store, ['bootstrap/providers' => [ServiceProvider::class]]);
    }

    private static function stock(ServerGroup $servers): Site
    {
        if ($servers->protocol === 'memcached') {
            $store = ['driver' => 'memcached', 'servers' => $servers->rows(), 'persistent_id' => 'pages'];
            return self::site('memcached', $store, []);
        }
        // The cache and the sessions share one connection, which is the stock driver at its fastest.
        $connection = $servers->rows()[0] + ['persistent' => true];
        $database = ['redis' => ['client' => 'phpredis', 'default' => $connection]];
        return self::site('redis', ['driver' => 'redis', 'connection' => 'default'], ['config/database' => $database]);
    }

    /**
     * @param string $driver of the sessions, and the name of the cache's store
     * @param array<string, mixed> $store
     * @param array<string, array<mixed>> $files what further files of the application return
     */
    private static function site(string $driver, array $store, array $files): Site
    {
        $site = new Site(Front::class, [], WholePages::WORK, helpers: '~/vendor/~');
        $files['config/cache'] = ['default' => $driver, 'stores' => [$driver => $store]];
        $files['config/session'] = ['driver' => $driver, 'cookie' => Site::COOKIE];
        $files['config/logging'] = ['default' => 'errorlog'];

        mkdir("$site->folder/config");
        mkdir("$site->folder/bootstrap/cache", recursive: true);
        foreach ($files as $name => $value) {
            file_put_contents("$site->folder/$name.php", '<?php return ' . var_export($value, true) . ';');
        }
        $front = Front::class;
        file_put_contents("$site->folder/bootstrap/app.php", "<?php return $front::application(dirname(__DIR__));");
        self::optimize($site->folder);
        return $site;
    }

    /** In a process of its own, since Laravel takes over the handling of errors. */
    private static function optimize(string $folder): void
    {
        $code = 'require "$argv[1]/autoload.php"; ' . Front::class . '::optimize($argv[1]);';
        $command = array_map(escapeshellarg(...), [PHP_BINARY, '-r', $code, $folder]);
        exec(implode(' ', $command) . ' 2>&1', $output);
        foreach (['config', 'events', 'routes-v7'] as $name) {
            if (!is_file("$folder/bootstrap/cache/$name.php")) {
                throw new RuntimeException("Laravel did not cache $name.php: " . implode("\n", $output));
            }
        }
    }
}
