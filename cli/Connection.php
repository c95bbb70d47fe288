<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Backend\Protocol;
use CHash\Cache\BadSetting;
use CHash\Cache\Settings;

/** The fleet that `sync` or `status` is given. No other subcommand connects to anything. */
final class Connection
{
    public const OPTIONS = [
        'layout', 'old-layout', 'new-layout', 'unsigned-bytes', 'pool', 'old-pool', 'new-pool',
        'protocol', 'copies', 'prefix', 'database', 'tls', 'timeout',
    ];

    public readonly Settings $settings;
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
        $ring = $after->ring($newLayout, $before?->ownLayout());
        $this->isLayoutAssumed = ($newLayout === null || ($before && $oldLayout === null))
            && ($after->ownLayout() ?? $before?->ownLayout()) === null;

        $sources = array_filter([$after, $before]);
        $servers = array_values(array_unique([...$previous?->getServers() ?? [], ...$ring->getServers()]));
        $timeout = $arguments->get('timeout') ?? $timeout;
        try {
            $this->settings = new Settings(
                ...$this->isRedis($sources, $servers) ? $this->redis($sources, $servers) : $this->memcached(),
                ring: $ring,
                copies: $copies,
                previous: $previous,
                timeout: is_numeric($timeout) ? (float) $timeout : 0.0,
                // The report names each problem once, at the end.
                logger: static fn () => null,
            );
        } catch (BadSetting $refusal) {
            throw $refusal->setting === 'timeout'
                ? Failure::usage('--timeout needs a number of seconds above 0')
                : Failure::input($refusal->getMessage());
        }
    }

    /**
     * @param array<Source> $sources
     * @param list<string> $servers
     * @return array{backend: Protocol, options: array<mixed>}
     */
    private function redis(array $sources, array $servers): array
    {
        $options = ['prefix' => $this->arguments->get('prefix') ?? ''] + self::credentials();
        $options += array_filter(['database' => $this->arguments->get('database')], is_string(...));
        $options += $this->arguments->has('tls') ? ['tls' => true] : [];
        foreach ($sources as $source) {
            $options += $source->access($servers);
        }
        return ['backend' => Protocol::Redis, 'options' => $options];
    }

    /** @return array{backend: Protocol, options: array<mixed>, sasl: ?array{string, string}} */
    private function memcached(): array
    {
        if ($this->arguments->has('database') || $this->arguments->has('tls') || $this->arguments->has('move')) {
            throw Failure::usage('--database, --tls and --move are for --protocol redis');
        }
        $prefix = $this->arguments->get('prefix') ?? '';
        $options = $prefix !== '' && extension_loaded('memcached') ? [\Memcached::OPT_PREFIX_KEY => $prefix] : [];
        $access = self::credentials();
        $sasl = count($access) === 2 ? [(string) $access['username'], (string) $access['password']] : null;
        return ['backend' => Protocol::Memcached, 'options' => $options, 'sasl' => $sasl];
    }

    /** @return array<string, string|false> */
    private static function credentials(): array
    {
        return array_diff(['username' => getenv('CHASH_USERNAME'), 'password' => getenv('CHASH_PASSWORD')], ['']);
    }

    /**
     * @param array<Source> $sources
     * @param list<string> $servers
     */
    private function isRedis(array $sources, array $servers): bool
    {
        return match ($this->arguments->get('protocol')) {
            'redis' => true,
            'memcached' => false,
            null => $this->arguments->has('move') || preg_grep('/:6379\z/', $servers)
                || array_filter($sources, static fn (Source $source): bool => $source->namesRedis()),
            default => throw Failure::usage('--protocol must be memcached or redis'),
        };
    }
}
