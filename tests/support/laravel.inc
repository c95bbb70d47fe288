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
