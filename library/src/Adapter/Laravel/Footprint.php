<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use Illuminate\Contracts\Config\Repository as Configuration;
use Illuminate\Support\ConfigurationUrlParser;

/**
 * Where a store keeps its keys, by the application's settings.
 *
 * @internal
 */
final class Footprint
{
    /** @param list<string> $servers */
    private function __construct(
        private readonly array $servers,
        private readonly int $database,
        private readonly string $connectionPrefix,
        private readonly string $prefix,
    ) {
    }

    /** @param array<mixed> $entry of our driver, or of the stock one for memcached */
    public static function of(Configuration $settings, #[\SensitiveParameter] array $entry): self
    {
        $isRedis = ($entry['protocol'] ?? null) === 'redis';
        $options = (array) ($entry['options'] ?? []);
        $address = static fn (mixed $row): string => self::address((array) $row, $isRedis ? 6379 : 11211);
        $option = $isRedis || !extension_loaded('memcached') ? 'prefix' : \Memcached::OPT_PREFIX_KEY;
        return new self(
            array_values(array_map($address, (array) ($entry['servers'] ?? []))),
            (int) ($options['database'] ?? 0),
            (string) ($options[$option] ?? ''),
            self::prefixOf($settings, $entry),
        );
    }

    /**
     * @param array<mixed> $entry of the stock driver for Redis
     * @param string $name one of its connections
     */
    public static function onRedis(Configuration $settings, array $entry, string $name): self
    {
        $given = $settings->get("database.redis.$name");
        $connection = $given ? (new ConfigurationUrlParser())->parseConfiguration($given) : [];
        $prefix = $connection['prefix'] ?? $connection['options']['prefix'] ?? null;
        return new self(
            $connection ? [self::address($connection, 6379)] : [],
            (int) ($connection['database'] ?? 0),
            (string) ($prefix ?? $settings->get('database.redis.options.prefix')),
            self::prefixOf($settings, $entry),
        );
    }

    /** @param array<mixed> $entry */
    public static function prefixOf(Configuration $settings, #[\SensitiveParameter] array $entry): string
    {
        $prefix = $entry['prefix'] ?? $settings->get('cache.prefix');
        return is_string($prefix) ? $prefix : '';
    }

    /** Whether they have a server and a database in common. */
    public function meets(self $other): bool
    {
        return $this->database === $other->database && array_intersect($this->servers, $other->servers);
    }

    /** Whether the other's keys have this one's prefix. Laravel 10 puts a colon after a prefix. */
    public function covers(self $other): bool
    {
        return str_starts_with("$other->connectionPrefix$other->prefix:", $this->connectionPrefix . $this->prefix);
    }

    /** A prefix of the other's, as this one's connections see it; null if they do not. */
    public function sees(self $other, string $prefix): ?string
    {
        $whole = $other->connectionPrefix . $prefix;
        $start = $this->connectionPrefix;
        return str_starts_with($whole, $start) ? substr($whole, strlen($start)) : null;
    }

    /** @param array<mixed> $row */
    private static function address(#[\SensitiveParameter] array $row, int $defaultPort): string
    {
        $host = (string) preg_replace('~^\w+://~', '', strtolower((string) ($row['host'] ?? '')));
        $port = str_starts_with($host, '/') ? 0 : (int) ($row['port'] ?? $defaultPort);
        return ($host === 'localhost' ? '127.0.0.1' : $host) . ":$port";
    }
}
