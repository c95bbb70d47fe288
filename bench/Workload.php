<?php

declare(strict_types=1);

namespace CHash\Bench;

use Closure;

/** The keys, the servers, and the two loops that everything is timed with. */
final class Workload
{
    public const KEYS = 10_000;
    public const FLEETS = [10, 100];
    /** Far more fleets than a worker remembers having seen. */
    private const FORGOTTEN_AFTER = 16_384;

    /** @var array<int, list<list<string>>> by size; shared, so that no contender's keys are nearer in the CPU's caches */
    private static array $batches = [];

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

    /**
     * Builds a ring from the servers, looks up the next few of the keys, and frees it.
     *
     * @param list<string>|list<array<mixed>> $servers
     */
    public static function request(
        Closure $build,
        array $servers = [],
        string $call = 'lookup($key)',
        int $lookups = 10,
    ): Closure {
        return self::compileRequest($build, $servers, [], $call, $lookups);
    }

    /**
     * The same, but the first server has another name each time, so that no ring was ever kept.
     *
     * @param list<string>|list<array{string, int, int}> $servers
     */
    public static function firstRequest(Closure $build, array $servers, string $call = 'lookup($key)'): Closure
    {
        $others = str_replace('127.0.', '127.1.', self::servers(self::FORGOTTEN_AFTER));
        return self::compileRequest($build, $servers, is_array($servers[0]) ? self::rows($others) : $others, $call, 10);
    }

    /**
     * @param list<mixed> $servers
     * @param list<mixed> $firstServers
     */
    private static function compileRequest(
        Closure $build,
        array $servers,
        array $firstServers,
        string $call,
        int $lookups,
    ): Closure {
        $count = intdiv(self::KEYS + $lookups - 1, $lookups);
        $batches = self::$batches[$lookups] ??= array_chunk(self::keys($count * $lookups), max(1, $lookups));
        $change = $firstServers ? '$servers[0] = $firstServers[$next % ' . count($firstServers) . '];' : '';
        return eval("return static function () use (\$build, \$batches, &\$servers, \$firstServers) {
            static \$next = 0;
            $change
            \$ring = \$build(\$servers);
            foreach (\$batches[\$next++ % $count] as \$key) { \$ring->$call; }
        };");
    }
}
