<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Adapter\Laravel\Leasing\LeasingRepository;
use CHash\Adapter\Laravel\Takeover\PreviousStore;
use CHash\Adapter\Laravel\Takeover\TakeoverStore;
use CHash\Cache\Stage;
use Illuminate\Cache\CacheManager;
use Illuminate\Cache\Repository;
use Illuminate\Contracts\Cache\Store;
use Illuminate\Contracts\Config\Repository as Configuration;
use Illuminate\Session\SessionManager;

/** Adds the cache driver and the session driver `chash`, and their artisan commands. */
final class ServiceProvider extends \Illuminate\Support\ServiceProvider
{
    public function register(): void
    {
        // Laravel binds a driver's function to its manager, so that can be neither static nor a method.
        $this->callAfterResolving('cache', function (CacheManager $manager): void {
            $makeRepository = $this->makeRepository(...);
            $manager->extend('chash', fn (mixed $unused, array $entry) => $makeRepository($manager, $entry));
        });
        $this->callAfterResolving('session', function (SessionManager $manager): void {
            $manager->extend('chash', fn (mixed $app) => (new SessionEntry($app, $manager))->handler());
        });
        if ($this->app->runningInConsole()) {
            $this->commands([SyncCommand::class, StatusCommand::class]);
        }
    }

    /** @param array<mixed> $entry as in config/cache.php, but its `previous` cannot name a store */
    public static function store(#[\SensitiveParameter] array $entry, string $prefix): ShardedStore
    {
        $reader = new Entry($entry);
        return $reader->previousStore() === null
            ? $reader->store($prefix)
            : throw Entry::mistake('previous', 'can name a store only in config/cache.php');
    }

    /** @param array<mixed> $entry */
    private function makeRepository(CacheManager $manager, #[\SensitiveParameter] array $entry): Repository
    {
        $store = $this->makeStore($manager, $entry);
        $repository = $manager->repository($store, $entry);
        return $store instanceof ShardedStore && $store->leaseTimes
            ? LeasingRepository::inPlaceOf($repository)
            : $repository;
    }

    /** @param array<mixed> $entry */
    private function makeStore(CacheManager $manager, #[\SensitiveParameter] array $entry): Store
    {
        $app = $this->app;
        $log = static fn (string $level, string $line) => $app->make('log')->log($level, $line);
        $settings = $app->make(Configuration::class);
        // Laravel 10 does not say which store it is making.
        $entry['store'] ??= array_search($entry, (array) $settings->get('cache.stores'), true);
        $reader = new Entry($entry, $log, $settings->get('cache.serializable_classes') ?? true);
        $store = $reader->store(Footprint::prefixOf($settings, $entry));
        $previous = $reader->previousStore();
        if ($previous === null) {
            return $store;
        }
        (new PreviousStore($settings))->check($entry, $previous);
        return new TakeoverStore($store, $manager->store($previous)->getStore(), $reader->stage() ?? Stage::Overlap);
    }
}
