<?php

/** Boots a Laravel application with these cache stores, and the providers that the package declares. */
function laravelCache(array $stores, $prefix = 'app:', array $redis = [])
{
    $app = new Illuminate\Foundation\Application(sys_get_temp_dir());
    $settings = ['cache' => ['prefix' => $prefix, 'stores' => $stores], 'database' => ['redis' => $redis]];
    $app->instance('config', new Illuminate\Config\Repository($settings));
    $app->instance('log', $GLOBALS['laravelLog'] = class_exists('Lines') ? new Lines() : new Psr\Log\NullLogger());
    $package = json_decode(file_get_contents(__DIR__ . '/../../library/composer.json'), true);
    $own = [Illuminate\Cache\CacheServiceProvider::class, Illuminate\Redis\RedisServiceProvider::class];
    array_map($app->register(...), [...$package['extra']['laravel']['providers'], ...$own]);
    $app->boot();
    register_shutdown_function('releaseLaravel');
    return $app['cache'];
}

function laravelRows(array $addresses)
{
    return array_map(fn ($address) => ['host' => strtok($address, ':'), 'port' => (int) strtok(''), 'weight' => 100], $addresses);
}

/** Lets go of Laravel's objects, so that collectCyclesAtExit() finds them. */
function releaseLaravel()
{
    Illuminate\Container\Container::setInstance(null);
    Illuminate\Queue\Queue::createPayloadUsing(null);
    Illuminate\Console\Application::forgetBootstrappers();
}

/**
 * One host of a site: an application with the cache, database, Redis and session settings that Laravel ships.
 *
 * @param array $changes by dotted key
 */
function laravelHost(array $changes)
{
    $app = new Illuminate\Foundation\Application($folder = scratch());
    $connection = fn ($database) => ['host' => '127.0.0.1', 'port' => 1, 'database' => $database];
    $app->instance('config', $settings = new Illuminate\Config\Repository([
        'cache' => ['default' => 'array', 'prefix' => 'laravel-cache-', 'stores' => [
            'array' => ['driver' => 'array'],
            'database' => ['driver' => 'database', 'connection' => null, 'table' => 'cache', 'lock_connection' => null],
            'redis' => ['driver' => 'redis', 'connection' => 'cache', 'lock_connection' => 'default'],
        ]],
        'database' => ['default' => 'sqlite', 'redis' => [
            'client' => 'phpredis', 'options' => ['prefix' => 'laravel-database-'], 'default' => $connection('0'), 'cache' => $connection('1'),
        ]],
        'session' => ['lifetime' => 120, 'connection' => null, 'table' => 'sessions', 'store' => null, 'cookie' => 'id', 'files' => $folder, 'path' => '/', 'domain' => null, 'secure' => false],
    ]));
    $settings->set($changes);
    $app->instance('log', new Lines());
    $app->instance('request', Illuminate\Http\Request::create('/'));
    $providers = ['Cache\Cache', 'Redis\Redis', 'Database\Database', 'Filesystem\Filesystem', 'Cookie\Cookie', 'Session\Session'];
    array_map($app->register(...), [CHash\Adapter\Laravel\ServiceProvider::class, ...preg_filter('/.+/', 'Illuminate\\\\$0ServiceProvider', $providers)]);
    $app->boot();
    // It is bound to Laravel's own guard by an alias alone, and the database's handler would ask it for the user.
    $app->instance('auth.driver', new class {
        public function id()
        {
            return null;
        }
    });
    return $app;
}

/** The settings that put both of Laravel's Redis connections on that server. */
function stockRedisAt($address)
{
    $port = (int) explode(':', $address)[1];
    return ['database.redis.default.port' => $port, 'database.redis.cache.port' => $port];
}

/** The settings of a new database with the tables of Laravel's migrations. */
function stockDatabase()
{
    $file = scratch(['database.sqlite' => '']) . '/database.sqlite';
    (new PDO("sqlite:$file"))->exec('
        create table cache (key varchar primary key, value text, expiration integer);
        create table cache_locks (key varchar primary key, owner varchar, expiration integer);
        create table sessions (id varchar primary key, user_id integer, ip_address varchar, user_agent text, payload text, last_activity integer)');
    // Nothing here has to outlast a crash.
    return ['database.connections.sqlite' => ['driver' => 'sqlite', 'database' => $file, 'prefix' => '', 'synchronous' => 'off']];
}

/** One request of a session. It returns what the page returns, and leaves the session's id in $id. */
function laravelVisit($app, &$id, Closure $page)
{
    $app['session']->forgetDrivers();
    ($session = $app['session']->driver())->setId($id);
    $session->setRequestOnHandler($app['request']);
    $session->start();
    $result = $page($session);
    $session->save();
    $id = $session->getId();
    return $result;
}
