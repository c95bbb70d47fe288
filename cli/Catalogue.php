<?php

declare(strict_types=1);

namespace CHash\Cli;

/** The layouts that the command knows by name, as PHP expressions. */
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
