<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\MemcachedBackends;
use CHash\Cache\Router;
use CHash\ConsistentHash;
use CHash\Layout;
use Illuminate\Cache\CacheManager;
use Illuminate\Contracts\Config\Repository as Configuration;

/**
 * Adds the cache driver `chash`. Its entry in config/cache.php is plain data, so that `config:cache` can store it.
 *
 * @phpstan-type Fleet array{
 *     servers?: array<array{host: string, port?: int|string, weight?: int|float|string|null, zone?: ?string}>,
 *     layout?: string|array<mixed>,
 * }
 * @phpstan-type Entry array{
 *     servers?: array<array{host: string, port?: int|string, weight?: int|float|string|null, zone?: ?string}>,
 *     layout?: string|array<mixed>,
 *     previous?: ?Fleet,
 *     copies?: int|string,
 *     prefix?: string,
 *     options?: array<int, mixed>,
 *     persistent_id?: ?string,
 *     sasl?: array<?string>,
 * }
 */
final class ServiceProvider extends \Illuminate\Support\ServiceProvider
{
    public function register(): void
    {
        $this->callAfterResolving('cache', function (CacheManager $manager): void {
            // Laravel binds the function to the manager, so it names this class in full.
            $settings = $this->app->make(Configuration::class);
            $manager->extend('chash', function (mixed $app, array $entry) use ($manager, $settings) {
                /** @var Entry $entry */
                $prefix = $entry['prefix'] ?? $settings->get('cache.prefix');
                return $manager->repository(ServiceProvider::store($entry, is_string($prefix) ? $prefix : ''), $entry);
            });
        });
    }

    /** @param Entry $entry */
    public static function store(array $entry, string $prefix): ShardedStore
    {
        [$user, $password] = array_values($entry['sasl'] ?? []) + [null, null];
        $backends = new MemcachedBackends(
            $entry['options'] ?? [],
            ($entry['persistent_id'] ?? null) ?: null,
            $user && $password ? [$user, $password] : null,
        );
        $previous = isset($entry['previous']) ? self::ring($entry['previous']) : null;
        $router = new Router(self::ring($entry), $backends, (int) ($entry['copies'] ?? 1), $previous);
        return new ShardedStore($router, $backends, $prefix);
    }

    /** @param Fleet|Entry $fleet */
    private static function ring(array $fleet): ConsistentHash
    {
        $arguments = (array) ($fleet['layout'] ?? 'rendezvous');
        $name = array_shift($arguments);
        $factory = [Layout::class, $name];
        $layout = is_callable($factory) ? $factory(...$arguments) : null;
        if (!$layout instanceof Layout) {
            throw new InvalidArgumentException("The cache's 'layout' must name a factory of CHash\\Layout");
        }
        $rows = array_map(static fn (array $row): array => $row + ['port' => 11211], $fleet['servers'] ?? []);
        if (!$rows) {
            throw new InvalidArgumentException("The cache's entry has no 'servers'");
        }
        $ring = new ConsistentHash(array_values($rows), $layout);
        foreach ($rows as $row) {
            $ring->setZone("$row[host]:" . (int) $row['port'], $row['zone'] ?? null);
        }
        return $ring;
    }
}
