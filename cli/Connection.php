<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Backend\Protocol;
use CHash\Cache\BadSetting;
use CHash\Cache\Previous;
use CHash\Cache\Settings;
use CHash\Cache\Tool\Scope;
use CHash\ConsistentHash;

/** The fleet that `sync` or `status` is given. No other subcommand connects to anything. */
final class Connection
{
    public const ASSUMED_LAYOUT = "no layout is named, so it is standard; Laravel's store has rendezvous by default";
    private const OLD_OPTIONS = ['dead', 'old-copies', 'old-prefix', 'old-database'];
    public const OPTIONS = [
        'layout', 'old-layout', 'new-layout', 'unsigned-bytes', 'pool', 'old-pool', 'new-pool',
        'protocol', 'copies', 'prefix', 'database', 'tls', 'timeout', 'session-prefix', 'other-prefix',
        ...self::OLD_OPTIONS,
    ];

    public readonly Settings $settings;
    public readonly Scope $scope;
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
        $this->checkOldOptions($previous, $ring);
        $isRedis = $this->isRedis($sources, $servers);
        $options = $oldOptions = $isRedis ? $this->redis('', $sources, $servers) : $this->memcached('');
        // MIGRATE takes a key to the same database, under the same name.
        if ($previous && !$arguments->has('move')) {
            $oldOptions = $isRedis ? $this->redis('old-', array_reverse($sources), $servers) : $this->memcached('old-');
        }
        try {
            $this->settings = new Settings(
                $isRedis ? Protocol::Redis : Protocol::Memcached,
                $ring,
                $copies,
                $previous ? new Previous($previous, $arguments->count('old-copies'), $oldOptions) : null,
                options: $options,
                timeout: is_numeric($timeout) ? (float) $timeout : 0.0,
                // The report names each problem once, at the end.
                logger: static fn () => null,
                sasl: $isRedis ? null : self::sasl(''),
                previousSasl: $isRedis ? null : self::sasl('old-'),
            );
        } catch (BadSetting $refusal) {
            throw $refusal->setting === 'timeout'
                ? Failure::usage('--timeout needs a number of seconds above 0')
                : Failure::input($refusal->getMessage());
        }
        $this->scope = $this->newScope();
    }

    private function newScope(): Scope
    {
        $sessions = $this->arguments->all('session-prefix');
        $others = array_merge(...array_map($this->pastOwnPrefix(...), $this->arguments->all('other-prefix')));
        if (array_intersect($sessions, $others)) {
            throw Failure::usage('--session-prefix and --other-prefix name the same keys');
        }
        return new Scope($this->settings->connector, $sessions, hiddenPrefixes: $others);
    }

    /** @return non-empty-list<string> what is left of another cache's prefix after the new fleet's, and the old one's */
    private function pastOwnPrefix(string $other): array
    {
        $rests = [];
        foreach (['', 'old-'] as $side) {
            $own = $this->option($side, 'prefix') ?? '';
            if ($other !== $own && str_starts_with($other, $own)) {
                $rests[] = substr($other, strlen($own));
            }
        }
        return $rests ?: throw Failure::usage(
            "--other-prefix needs a whole prefix that starts with this cache's and is longer, which '$other' is not",
        );
    }

    /** It marks the dead servers down. */
    private function checkOldOptions(?ConsistentHash $previous, ConsistentHash $ring): void
    {
        foreach (array_filter(self::OLD_OPTIONS, $this->arguments->has(...)) as $option) {
            $previous ?? throw Failure::usage("--$option needs OLD and NEW");
            $this->arguments->has('move') && throw Failure::usage("--move cannot be used with --$option");
        }
        foreach ($this->arguments->all('dead') as $server) {
            $previous?->hasServer($server) && !$ring->hasServer($server)
                ? $previous->markDown($server)
                : throw Failure::usage("--dead needs a server that is in OLD and not in NEW, which '$server' is not");
        }
    }

    /**
     * @param string $side 'old-', or '' for the new fleet
     * @param array<Source> $sources the side's own first
     * @param list<string> $servers
     * @return array<mixed>
     */
    private function redis(string $side, array $sources, array $servers): array
    {
        $options = ['prefix' => $this->option($side, 'prefix') ?? ''] + self::credentials($side);
        $options += array_filter(['database' => $this->option($side, 'database')], is_string(...));
        $options += $this->arguments->has('tls') ? ['tls' => true] : [];
        foreach ($sources as $source) {
            $options += $source->access($servers);
        }
        return $options;
    }

    /** @return array<mixed> */
    private function memcached(string $side): array
    {
        if (array_filter(['database', 'old-database', 'tls', 'move'], $this->arguments->has(...))) {
            throw Failure::usage('--database, --tls and --move are for --protocol redis');
        }
        $prefix = $this->option($side, 'prefix') ?? '';
        return $prefix !== '' && extension_loaded('memcached') ? [\Memcached::OPT_PREFIX_KEY => $prefix] : [];
    }

    private function option(string $side, string $name): ?string
    {
        return $this->arguments->get($side . $name) ?? $this->arguments->get($name);
    }

    /** @return ?array{string, string} */
    private static function sasl(string $side): ?array
    {
        $access = array_filter(self::credentials($side));
        return count($access) === 2 ? [$access['username'], $access['password']] : null;
    }

    /** @return array<string, string|false> */
    private static function credentials(string $side): array
    {
        $old = ['username' => getenv('CHASH_OLD_USERNAME'), 'password' => getenv('CHASH_OLD_PASSWORD')];
        // An empty password says that the old fleet has none.
        return $side !== '' && $old['password'] !== false
            ? array_map(strval(...), $old)
            : array_diff(['username' => getenv('CHASH_USERNAME'), 'password' => getenv('CHASH_PASSWORD')], ['']);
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
