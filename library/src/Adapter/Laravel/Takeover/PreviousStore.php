<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use CHash\Adapter\Laravel\Entry;
use Illuminate\Contracts\Config\Repository as Configuration;
use Illuminate\Support\ConfigurationUrlParser;

/**
 * Checks, by the application's settings alone, that an entry can take over from the store that it names.
 *
 * @internal
 * @phpstan-type Space array{servers: list<string>, database: int, prefix: string}
 */
final class PreviousStore
{
    public function __construct(private readonly Configuration $settings)
    {
    }

    /** @param array<mixed> $entry */
    public function check(#[\SensitiveParameter] array $entry, string $previous): void
    {
        $this->checkChain($previous, [$entry['store'] ?? null]);
        $old = $this->entryOf($previous);
        $ours = $this->spaceOf($entry);
        $isRedis = $old['driver'] === 'redis';
        if ($isRedis && self::meet($ours, $this->redisSpace($old, $old['connection'] ?? 'default'))) {
            // That store's flush() empties its whole database.
            throw Entry::mistake('options', "needs a 'database' of its own, since it shares a server with '$previous'");
        }
        $theirs = match ($old['driver']) {
            'redis' => $this->redisSpace($old, $old['lock_connection'] ?? $old['connection'] ?? 'default'),
            'memcached', 'chash' => $this->spaceOf($old),
            default => null,
        };
        if ($theirs && self::meet($ours, $theirs) && rtrim($ours['prefix'], ':') === rtrim($theirs['prefix'], ':')) {
            throw Entry::mistake('prefix', "must differ from that of '$previous', since they share a server");
        }
    }

    /** @param list<mixed> $earlier the stores that lead to this one */
    private function checkChain(mixed $name, array $earlier): void
    {
        if (in_array($name, $earlier, true)) {
            throw Entry::mistake('previous', "leads back to the store '$name'; it must name another");
        }
        $entry = is_string($name) ? $this->entryOf($name) : [];
        $further = match ($entry['driver'] ?? null) {
            'chash' => array_filter([$entry['previous'] ?? null], is_string(...)),
            'failover' => (array) ($entry['stores'] ?? []),
            default => [],
        };
        foreach (array_filter($further) as $next) {
            $this->checkChain($next, [...$earlier, $name]);
        }
    }

    /** @return array<mixed> */
    private function entryOf(string $name): array
    {
        $entry = $name === 'null' ? ['driver' => 'null'] : $this->settings->get("cache.stores.$name");
        return is_array($entry) && isset($entry['driver'])
            ? $entry
            : throw Entry::mistake('previous', "names the store '$name', which is not in config/cache.php");
    }

    /**
     * @param array<mixed> $entry of our driver, or of the stock one for memcached
     * @return Space
     */
    private function spaceOf(#[\SensitiveParameter] array $entry): array
    {
        $isRedis = ($entry['protocol'] ?? null) === 'redis';
        $options = (array) ($entry['options'] ?? []);
        $address = static fn (mixed $row): string => self::address((array) $row, $isRedis ? 6379 : 11211);
        $option = $isRedis || !extension_loaded('memcached') ? 'prefix' : \Memcached::OPT_PREFIX_KEY;
        return [
            'servers' => array_values(array_map($address, (array) ($entry['servers'] ?? []))),
            'database' => (int) ($options['database'] ?? 0),
            'prefix' => ($options[$option] ?? '') . $this->prefixOf($entry),
        ];
    }

    /**
     * @param array<mixed> $entry
     * @return Space
     */
    private function redisSpace(array $entry, string $name): array
    {
        $given = $this->settings->get("database.redis.$name");
        $connection = $given ? (new ConfigurationUrlParser())->parseConfiguration($given) : [];
        $prefix = $connection['prefix'] ?? $connection['options']['prefix'] ?? null;
        return [
            'servers' => $connection ? [self::address($connection, 6379)] : [],
            'database' => (int) ($connection['database'] ?? 0),
            'prefix' => ($prefix ?? $this->settings->get('database.redis.options.prefix')) . $this->prefixOf($entry),
        ];
    }

    /** @param array<mixed> $entry */
    private function prefixOf(#[\SensitiveParameter] array $entry): string
    {
        return (string) ($entry['prefix'] ?? $this->settings->get('cache.prefix'));
    }

    /** @param array<mixed> $row */
    private static function address(#[\SensitiveParameter] array $row, int $defaultPort): string
    {
        $host = (string) preg_replace('~^\w+://~', '', strtolower((string) ($row['host'] ?? '')));
        $port = str_starts_with($host, '/') ? 0 : (int) ($row['port'] ?? $defaultPort);
        return ($host === 'localhost' ? '127.0.0.1' : $host) . ":$port";
    }

    /**
     * @param Space $one
     * @param Space $other
     */
    private static function meet(array $one, array $other): bool
    {
        return $one['database'] === $other['database'] && array_intersect($one['servers'], $other['servers']);
    }
}
