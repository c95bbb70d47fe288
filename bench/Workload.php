<?php

declare(strict_types=1);

namespace CHash\Bench;

use Closure;

/** The keys, the servers, and the two loops that everything is timed with. */
final class Workload
{
    public const KEYS = 10_000;
    public const FLEETS = [10, 100];

    /** @return list<string> different keys like user:8412733:profile, padded to a length */
    public static function keys(int $count = self::KEYS, int $length = 0): array
    {
        $keys = [];
        for ($i = 0; $i < $count; $i++) {
            $keys[] = str_pad(sprintf('user:%d:profile', 1_000_000 + $i * 7_654_321 % 9_000_000), $length, 'x');
        }
        return $keys;
    }

    /**
     * Nothing connects to them, and they are on loopback in case a client should try.
     *
     * @return list<string>
     */
    public static function servers(int $count, int $port = 11211): array
    {
        $servers = [];
        for ($i = 0; $i < $count; $i++) {
            $servers[] = sprintf('127.0.%d.%d:%d', 1 + intdiv($i, 250), 1 + $i % 250, $port);
        }
        return $servers;
    }

    /**
     * @param list<string> $servers
     * @return list<array{string, int, int}> as Memcached::addServers() takes them
     */
    public static function rows(array $servers): array
    {
        return array_map(
            static fn (string $name): array => [(string) strtok($name, ':'), (int) strtok(''), 1],
            $servers,
        );
    }

    /**
     * A loop over the keys. It is compiled for the method's name, which is how an application calls
     * it: a call through a variable would add the same cost to every contender and shrink the ratios.
     *
     * @param list<string> $keys
     */
    public static function lookups(object $ring, array $keys, string $call = 'lookup($key)'): Closure
    {
        return eval("return static function () use (\$ring, \$keys) { foreach (\$keys as \$key) { \$ring->$call; } };");
    }

    /** Builds a ring, looks up the next few of the keys, and frees it. */
    public static function request(Closure $build, string $call = 'lookup($key)', int $lookups = 10): Closure
    {
        $count = intdiv(self::KEYS + $lookups - 1, $lookups);
        $batches = array_chunk(self::keys($count * $lookups), max(1, $lookups));
        return eval("return static function () use (\$build, \$batches) {
            static \$next = 0;
            \$ring = \$build();
            foreach (\$batches[\$next++ % $count] as \$key) { \$ring->$call; }
        };");
    }
}
