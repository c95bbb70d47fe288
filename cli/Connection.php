<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Backend\Connector;
use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\Redis\Settings;
use CHash\Cache\Routing\Rings;
use CHash\Pool\Pool;
use InvalidArgumentException;

/** The fleet that `sync` or `status` is given. No other subcommand connects to anything. */
final class Connection
{
    public const OPTIONS = [
        'layout', 'old-layout', 'new-layout', 'unsigned-bytes', 'pool', 'old-pool', 'new-pool',
        'protocol', 'copies', 'prefix', 'database', 'tls', 'timeout',
    ];

    public readonly Pool $pool;
    public readonly Rings $rings;
    /** Whether a ring has the default layout because nothing named one. */
    public readonly bool $isLayoutAssumed;

    /** @param list<string> $operands NEW, or OLD and NEW */
    public function __construct(private readonly Arguments $arguments, array $operands, float $timeout)
    {
        [$oldLayout, $newLayout] = [$arguments->layout('old-layout'), $arguments->layout('new-layout')];
        $copies = $arguments->count('copies') ?? 1;
        $before = count($operands) > 1 ? $arguments->source($operands[0], 'old-pool') : null;
        $after = $arguments->source($operands[count($operands) - 1], 'new-pool');
        $previous = $before?->ring($oldLayout, $after->ownLayout());
        $this->rings = new Rings($after->ring($newLayout, $before?->ownLayout()), $copies, $previous);
        $this->isLayoutAssumed = ($newLayout === null || ($before && $oldLayout === null))
            && ($after->ownLayout() ?? $before?->ownLayout()) === null;

        $timeout = $arguments->get('timeout') ?? $timeout;
        if (!is_numeric($timeout) || !($timeout > 0 && $timeout <= 86400)) {
            throw Failure::usage('--timeout needs a number of seconds above 0');
        }
        try {
            $connector = $this->connector(array_filter([$after, $before]), (float) $timeout);
        } catch (InvalidArgumentException $refusal) {
            throw Failure::input($refusal->getMessage());
        }
        // The report names each problem once, at the end.
        $this->pool = new Pool($connector, static fn () => null);
    }

    /** @param array<Source> $sources */
    private function connector(array $sources, float $timeout): Connector
    {
        $prefix = $this->arguments->get('prefix') ?? '';
        $access = array_diff(['username' => getenv('CHASH_USERNAME'), 'password' => getenv('CHASH_PASSWORD')], ['']);
        if ($this->isRedis($sources)) {
            $access += array_filter(['database' => $this->arguments->get('database')], is_string(...));
            $access += $this->arguments->has('tls') ? ['tls' => true] : [];
            foreach ($sources as $source) {
                $access += $source->access($this->rings->servers());
            }
            return new RedisConnector(new Settings(['prefix' => $prefix] + $access), $timeout);
        }
        if ($this->arguments->has('database') || $this->arguments->has('tls') || $this->arguments->has('move')) {
            throw Failure::usage('--database, --tls and --move are for --protocol redis');
        }
        $options = $prefix !== '' && extension_loaded('memcached') ? [\Memcached::OPT_PREFIX_KEY => $prefix] : [];
        $sasl = count($access) === 2 ? [(string) $access['username'], (string) $access['password']] : null;
        return new MemcachedConnector($options, $timeout, sasl: $sasl);
    }

    /** @param array<Source> $sources */
    private function isRedis(array $sources): bool
    {
        return match ($this->arguments->get('protocol')) {
            'redis' => true,
            'memcached' => false,
            null => $this->arguments->has('move') || preg_grep('/:6379\z/', $this->rings->servers())
                || array_filter($sources, static fn (Source $source): bool => $source->namesRedis()),
            default => throw Failure::usage('--protocol must be memcached or redis'),
        };
    }
}
