<?php

declare(strict_types=1);

namespace CHash\Cli;

/** The layouts that the command knows, as PHP expressions. */
final class Catalogue
{
    public const NAMED = [
        'standard' => 'Layout::standard()',
        'rendezvous' => 'Layout::rendezvous()',
        'flexihash' => 'Layout::flexihash()',
        'flexihash-md5' => 'Layout::flexihash(Hasher::md5())',
        'ketama' => 'Layout::ketama()',
        'memcached' => 'Layout::memcached()',
        'memcached-consistent' => 'Layout::memcached(libketamaCompatible: false)',
        'memcached-modula' => 'Layout::memcachedModula()',
        'memcache' => 'Layout::memcache()',
        'memcache-standard' => 'Layout::memcache(consistent: false)',
        'twemproxy' => 'Layout::twemproxy()',
        'twemproxy-md5' => "Layout::twemproxy('md5')",
        'twemproxy-modula' => "Layout::twemproxy(distribution: 'modula')",
        'twemproxy-named' => 'Layout::twemproxy(named: true)',
        'redis-array' => 'Layout::redisArray()',
        'redis-array-default' => 'Layout::redisArray(consistent: false)',
        'redis-sessions' => 'Layout::redisSessions()',
        'redis-cluster' => 'Layout::redisCluster()',
        'predis' => 'Layout::predis()',
        'predis-ketama' => 'Layout::predis(ketama: true)',
        'predis-named' => 'Layout::predis(named: true)',
        'nginx' => 'Layout::nginx()',
        'nginx-plain' => 'Layout::nginx(consistent: false)',
        'time33' => 'Layout::time33()',
        'byte-sum' => 'Layout::byteSum()',
        'modulo' => 'Layout::modulo(Hasher::crc32())',
    ];

    private const HASHERS = ['crc32()', 'md5()', 'fnv1a()', 'xxh3()', 'byteSum()'];
    private const REPLICAS = [1, 3, 4, 5, 8, 10, 16, 20, 32, 40, 50, 64, 100, 128, 150, 160, 200, 256, 500, 1000];
    private const LABELS = ['{server}-{i}', '{server}#{i}', '{server}{i}', '{server}:{i}', '{server}_{i}'];

    /** The expression for a name, in any case and with or without its hyphens; or the expression itself. */
    public static function resolve(string $layout): string
    {
        foreach (self::NAMED as $name => $expression) {
            if (strcasecmp(str_replace('-', '', $name), str_replace(['-', '_'], '', $layout)) === 0) {
                return $expression;
            }
        }
        if (!str_contains($layout, '::')) {
            throw Failure::usage("'$layout' is not a layout; there are " . implode(', ', array_keys(self::NAMED)));
        }
        return $layout;
    }

    /**
     * What `identify` tries, the likeliest first.
     *
     * @return iterable<string>
     */
    public static function candidates(float $mostReplicas): iterable
    {
        yield from array_values(self::NAMED);
        $functions = self::HASHERS;
        foreach (['Exact', 'Float', 'Shift'] as $arithmetic) {
            foreach ([5381, 0] as $seed) {
                $functions[] = "time33($seed, Arithmetic::$arithmetic)";
                if ("$seed $arithmetic" !== '5381 Exact') {
                    yield "Layout::time33($seed, Arithmetic::$arithmetic)";
                }
            }
        }
        $hashers = [];
        foreach ($functions as $function) {
            array_push($hashers, "Hasher::$function", "Hasher::{$function}->ofMd5()");
        }
        foreach ($hashers as $hasher) {
            yield "Layout::modulo($hasher)";
        }
        foreach (array_diff(self::REPLICAS, [160]) as $replicas) {
            yield "Layout::standard($replicas)";
        }
        foreach (array_diff(self::REPLICAS, [64]) as $replicas) {
            yield "Layout::flexihash(Hasher::crc32(), $replicas)";
            yield "Layout::flexihash(Hasher::md5(), $replicas)";
        }
        foreach ($hashers as $hasher) {
            yield from self::rings($hasher, $mostReplicas);
        }
    }

    /**
     * The expression, and for a general ring its other searches and collisions.
     *
     * @return list<string>
     */
    public static function variants(string $expression): array
    {
        $variants = [];
        foreach (['AtOrAfter', 'After', 'AtOrBefore', 'Before'] as $search) {
            foreach (['Replace', 'Share', 'Keep'] as $collision) {
                $rules = "Search::$search, Collision::$collision";
                $variants[] = (string) preg_replace('/Search::\w+, Collision::\w+/', $rules, $expression);
            }
        }
        return array_values(array_unique([$expression, ...$variants]));
    }

    /** @return iterable<string> */
    private static function rings(string $hasher, float $mostReplicas): iterable
    {
        foreach (['AtOrAfter', 'AtOrBefore'] as $search) {
            $rules = "Search::$search, Collision::Replace";
            yield "Layout::ring($hasher, 1, '{server}', $rules)";
            foreach (self::LABELS as $label) {
                foreach (array_filter(self::REPLICAS, static fn (int $count) => $count <= $mostReplicas) as $replicas) {
                    yield "Layout::ring($hasher, $replicas, '$label', $rules)";
                }
            }
        }
    }
}
