<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Cache\ShardedCache;
use CHash\ConsistentHash;
use Redis;
use RuntimeException;

/** What each serializer and compression saves of Redis's memory on lists of database rows, and what it costs. */
final class RedisMemory
{
    private const VALUES = 500;
    private const TIMED_VALUES = 20;
    private const ROWS = 100;
    private const FIRST_NAMES = 'Amara Bo Carlos Dmitri Elena Farid Grace Hiro Ingrid Jamal Katya Luis Mei Noah Olga
        Priya Quentin Rosa Sven Tariq Uma Victor Wanjiru Xavier Yusuf Zoe Anna Ben Chloe David Emma Felix';
    private const LAST_NAMES = 'Abbott Becker Costa Dubois Eriksen Fischer Garcia Haddad Ivanov Jensen Kowalski Lopez
        Murphy Nakamura Okafor Patel Quinn Rossi Schmidt Tanaka Usman Varga Williams Xu Yilmaz Zhang Smith Kim';
    private const DOMAINS = 'example.com example.org example.net mail.example shop.example';
    private const STATUSES = 'pending paid paid shipped shipped delivered delivered delivered refunded cancelled';
    private const COUNTRIES = 'US US US GB DE FR BR IN JP CA AU NL SE ES IT MX';
    private const WORDS = 'please leave the parcel at door with neighbour call before delivery gift wrap ring twice
        after five back gate office closed on Friday no invoice fragile second floor code changed address urgent';

    public static function run(): void
    {
        if (!extension_loaded('redis') || !extension_loaded('igbinary')) {
            Report::absent('phpredis or igbinary', 'run scripts/bench');
            return;
        }
        [$server] = Servers::redis(1);
        [$host, $port] = explode(':', $server->address);
        $redis = new Redis();
        $redis->connect($host, (int) $port);
        $ring = new ConsistentHash([$server->address]);
        $values = self::values();
        $timed = array_slice($values, 0, self::TIMED_VALUES);

        $bytes = $sets = $gets = [];
        foreach (['php', 'igbinary'] as $serializer) {
            foreach ([null, 'lzf', 'lz4', 'zstd'] as $compression) {
                $name = $compression ? "`$serializer`, `$compression`" : "`$serializer`";
                $options = ['serializer' => $serializer, 'compression' => $compression, 'prefix' => count($sets) . ':'];
                $cache = ShardedCache::redis($ring, options: $options, timeout: 10);
                $bytes[$name] = self::bytesOfAValue($redis, $cache, $values);
                $sets[$name] = static fn () => array_map($cache->set(...), array_keys($timed), $timed);
                $gets[$name] = Workload::lookups($cache, array_keys($timed), 'get($key)');
            }
        }
        $setTimes = Timing::run($sets, self::TIMED_VALUES);
        $getTimes = Timing::run($gets, self::TIMED_VALUES);

        $title = "Redis's memory for lists of " . self::ROWS . ' rows of 10 columns, against the default';
        Report::table($title, 'Serializer, compression', 'Bytes a value', 'Memory', 'A `set`', 'A `get`');
        foreach ($bytes as $name => $own) {
            Report::row(
                $name,
                number_format($own),
                Report::ratio($own / $bytes['`php`']),
                Report::ratio($setTimes[$name] / $setTimes['`php`']),
                Report::ratio($getTimes[$name] / $getTimes['`php`']),
            );
        }
    }

    /**
     * By MEMORY USAGE, which counts the key and what the allocator rounds up, but no client's buffers.
     *
     * @param array<string, mixed> $values
     */
    private static function bytesOfAValue(Redis $redis, ShardedCache $cache, array $values): float
    {
        $before = $redis->keys('*');
        foreach ($values as $key => $value) {
            $cache->set($key, $value);
            $cache->get($key) === $value || throw new RuntimeException('Another value was read than was written');
        }
        $names = array_diff($redis->keys('*'), $before);
        $sizes = array_map(static fn (string $name): int => $redis->rawCommand('MEMORY', 'USAGE', $name), $names);
        return array_sum($sizes) / count($values);
    }

    /** @return array<string, list<array<string, mixed>>> pages of a table of orders */
    private static function values(): array
    {
        mt_srand(1);
        $values = [];
        $id = 1_000_000;
        $time = 1_700_000_000;
        for ($page = 0; $page < self::VALUES; $page++) {
            for ($row = 0; $row < self::ROWS; $row++) {
                $id += mt_rand(1, 20);
                $time += mt_rand(1, 3600);
                $values["orders.$page"][] = self::row($id, $time);
            }
        }
        return $values;
    }

    /** @return array<string, mixed> as PDO gives it, with a decimal as text */
    private static function row(int $id, int $time): array
    {
        $first = self::pick(self::FIRST_NAMES);
        $last = self::pick(self::LAST_NAMES);
        $words = array_map(static fn (): string => self::pick(self::WORDS), range(1, mt_rand(3, 8)));
        return [
            'id' => $id,
            'customer_id' => mt_rand(1, 500_000),
            'customer_name' => "$first $last",
            'email' => strtolower("$first.$last") . mt_rand(1, 99) . '@' . self::pick(self::DOMAINS),
            'status' => self::pick(self::STATUSES),
            'country' => self::pick(self::COUNTRIES),
            'total' => sprintf('%.2F', mt_rand(500, 50_000) / 100),
            'is_gift' => mt_rand(0, 9) === 0,
            'note' => mt_rand(0, 3) === 0 ? implode(' ', $words) : null,
            'created_at' => gmdate('Y-m-d H:i:s', $time),
        ];
    }

    private static function pick(string $words): string
    {
        $choices = str_word_count($words, 1, '.');
        return $choices[mt_rand(0, count($choices) - 1)];
    }
}
