<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use Illuminate\Cache\CacheManager;
use Illuminate\Contracts\Config\Repository as Configuration;

/** Adds the cache driver `chash`, and its artisan commands. */
final class ServiceProvider extends \Illuminate\Support\ServiceProvider
{
    public function register(): void
    {
        $this->callAfterResolving('cache', function (CacheManager $manager): void {
            $app = $this->app;
            $log = static fn (string $level, string $line) => $app->make('log')->log($level, $line);
            // Laravel binds the function to the manager, so it cannot be static.
            $manager->extend('chash', function (mixed $unused, array $entry) use ($app, $manager, $log) {
                $settings = $app->make(Configuration::class);
                $prefix = $entry['prefix'] ?? $settings->get('cache.prefix');
                // Laravel 10 does not say which store it is making.
                $name = $entry['store'] ?? array_search($entry, (array) $settings->get('cache.stores'), true);
                $classes = $settings->get('cache.serializable_classes') ?? true;
                $reader = new Entry(['store' => $name] + $entry, $log, $classes);
                return $manager->repository($reader->store(is_string($prefix) ? $prefix : ''), $entry);
            });
        });
        if ($this->app->runningInConsole()) {
            $this->commands([SyncCommand::class, StatusCommand::class]);
        }
    }

    /** @param array<mixed> $entry as in config/cache.php */
    public static function store(#[\SensitiveParameter] array $entry, string $prefix): ShardedStore
    {
        return (new Entry($entry))->store($prefix);
    }
}
