<?php

/** Boots a Laravel application with these cache stores, and the providers that the package declares. */
function laravelCache(array $stores, $prefix = 'app:')
{
    $app = new Illuminate\Foundation\Application(sys_get_temp_dir());
    $app->instance('config', new Illuminate\Config\Repository(['cache' => ['prefix' => $prefix, 'stores' => $stores]]));
    $package = json_decode(file_get_contents(__DIR__ . '/../../library/composer.json'), true);
    array_map(
        $app->register(...),
        [...$package['extra']['laravel']['providers'], Illuminate\Cache\CacheServiceProvider::class],
    );
    $app->boot();
    register_shutdown_function('releaseLaravel');
    return $app['cache'];
}

/** Laravel's objects refer to each other. PHP leaves such cycles at exit, and LeakSanitizer would report them. */
function releaseLaravel()
{
    Illuminate\Container\Container::setInstance(null);
    Illuminate\Queue\Queue::createPayloadUsing(null);
    foreach (array_keys($GLOBALS) as $name) {
        unset($GLOBALS[$name]);
    }
    gc_collect_cycles();
}
