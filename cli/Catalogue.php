<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Layout;

/** All that the command knows about particular layouts. Layouts are given as PHP expressions. */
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

    public const HASHKIT = [
        'one_at_a_time', 'md5', 'crc32', 'fnv1_64', 'fnv1a_64', 'fnv1_32', 'fnv1a_32', 'hsieh', 'murmur', 'jenkins',
        'crc16', 'crc32a',
    ];

    /** By factory, where a layout differs from the usual; see describe(). */
    private const TRAITS = [
        'rendezvous' => ['hasRanges' => false],
        // The session handler reads only the start of a key, and a session id has no prefix.
        'redisSessions' => ['samplePrefix' => ''],
    ];

    /**
     * `hasRanges` says whether neighbouring hashes mostly share a server, so that a picture can show them as arcs.
     * `samplePrefix` is what made-up keys start with.
     *
     * @return array{hasRanges: bool, samplePrefix: string}
     */
    public static function describe(Layout $layout): array
    {
        return (self::TRAITS[$layout->jsonSerialize()['factory']] ?? [])
            + ['hasRanges' => true, 'samplePrefix' => 'key:'];
    }

    /** @return iterable<string> the named layouts with their other options, for `identify` to try */
    public static function variants(): iterable
    {
        yield "Layout::memcache(hash: 'fnv')";
        yield "Layout::memcache(consistent: false, hash: 'fnv')";
        yield 'Layout::predis(ketama: true, named: true)';
        foreach (self::HASHKIT as $hash) {
            yield "Layout::memcachedModula('$hash')";
            yield "Layout::memcached(hash: '$hash')";
            yield "Layout::memcached(libketamaCompatible: false, hash: '$hash')";
            foreach (['', ', named: true'] as $named) {
                yield "Layout::twemproxy('$hash'$named)";
                yield "Layout::twemproxy('$hash', 'modula'$named)";
            }
        }
        foreach (array_intersect(['md5', 'sha1', 'sha256', 'crc32b', 'fnv1a32', 'xxh32'], hash_algos()) as $name) {
            yield "Layout::redisArray(algorithm: '$name')";
            yield "Layout::redisArray(consistent: false, algorithm: '$name')";
        }
    }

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
}
