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
    return $app['cache'];
}
