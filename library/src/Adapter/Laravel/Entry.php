<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Adapter\Laravel\Leasing\LeaseTimes;
use CHash\Backend\Protocol;
use CHash\Backend\Redis\Codec;
use CHash\Cache\BadSetting;
use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Previous;
use CHash\Cache\Settings;
use CHash\Cache\ShardedCache;
use CHash\Cache\Stage;
use CHash\ConsistentHash;
use CHash\Fallback\Rows;
use CHash\Layout;
use CHash\Pool\Location;
use Closure;
use TypeError;
use ValueError;

/**
 * Reads a store's entry in config/cache.php. It is plain data, so that `config:cache` can store it, and its values may
 * be the strings that env() gives.
 *
 * @internal
 */
final class Entry
{
    private const FLEET_KEYS = ['servers' => true, 'layout' => true];
    private const ROW_KEYS = ['host' => true, 'port' => true, 'weight' => true, 'zone' => true, 'down' => true];
    /** Laravel itself reads `driver`, `events` and `store`. */
    private const KEYS = self::FLEET_KEYS + [
        'driver' => true, 'events' => true, 'store' => true, 'prefix' => true, 'protocol' => true, 'copies' => true,
        'previous' => true, 'stage' => true, 'failover' => true, 'timeout' => true, 'options' => true,
        'persistent_id' => true, 'sasl' => true, 'quorum' => true, 'throw' => true, 'lock_prefix' => true,
        'leases' => true,
    ];

    private readonly bool $isRedis;
    /** @var list<string> */
    private array $unknownKeys = [];

    /**
     * @param array<mixed> $entry
     * @param ?Closure(string, string): mixed $log takes a level and a line
     * @param array<string>|bool $allowedClasses for unserialize(), which Laravel restricts on Redis
     */
    public function __construct(
        #[\SensitiveParameter] private readonly array $entry,
        private readonly ?Closure $log = null,
        private readonly array|bool $allowedClasses = true,
    ) {
        $this->isRedis = match ($entry['protocol'] ?? 'memcached') {
            'memcached' => false,
            'redis' => true,
            default => throw self::mistake('protocol', "must be 'memcached' or 'redis'"),
        };
    }

    /** @param string $prefix comes before each key */
    public function store(string $prefix): ShardedStore
    {
        $settings = $this->settings();
        $cache = new ShardedCache($settings->rings->ring, $settings);
        return new ShardedStore($cache, $prefix, $this->isRedis, $this->lockPrefix(), $this->leaseTimes());
    }

    /** The store that it takes over from, if `previous` names one. */
    public function previousStore(): ?string
    {
        $previous = $this->entry['previous'] ?? null;
        return is_string($previous) && $previous !== '' ? $previous : null;
    }

    public function stage(): ?Stage
    {
        return self::stageOf($this->entry, static fn (string $rule) => self::mistake('stage', $rule));
    }

    /**
     * @param array<mixed> $entry
     * @param Closure(string): InvalidArgumentException $mistake takes the rule
     */
    public static function stageOf(#[\SensitiveParameter] array $entry, Closure $mistake): ?Stage
    {
        $stage = $entry['stage'] ?? '';
        return match (true) {
            $stage === '' => null,
            $stage instanceof Stage => $stage,
            default => Stage::tryFrom(is_string($stage) ? strtolower($stage) : '')
                ?? throw $mistake("must be 'prepare', 'overlap' or 'finish'"),
        };
    }

    public function settings(): Settings
    {
        $entry = $this->entry;
        $this->checkKeys($entry, self::KEYS, '');
        $timeout = $entry['timeout'] ?? Settings::TIMEOUT;
        $stage = $this->stage();
        $id = ($entry['persistent_id'] ?? null) ?: null;
        try {
            $settings = new Settings(
                $this->isRedis ? Protocol::Redis : Protocol::Memcached,
                $this->ring($entry, ''),
                self::copies($entry) ?? 1,
                $this->previous(),
                $this->previousStore() === null ? $stage : null,
                self::options($entry, '') ?? [],
                $id === null || is_string($id) ? $id : throw self::mistake('persistent_id', 'must be a string'),
                is_numeric($timeout) ? (float) $timeout : 0.0,
                $this->log,
                $this->flag('failover'),
                $this->flag('quorum'),
                $this->flag('throw'),
                $this->sasl($entry, ''),
                $this->previousSasl(),
                codec: $this->isRedis ? new Codec(true, $this->allowedClasses) : null,
                name: is_string($entry['store'] ?? null) ? $entry['store'] : null,
            );
        } catch (BadSetting $refusal) {
            throw self::mistake($refusal->setting, $refusal->rule);
        }
        // Laravel turns a PHP warning into an exception, so these go to the log.
        foreach ($this->unknownKeys as $key) {
            $settings->newPool()->log()->warning("the cache's entry has the unknown key '$key'");
        }
        return $settings;
    }

    public static function mistake(string $key, string $rule): InvalidArgumentException
    {
        return new InvalidArgumentException("The cache's '$key' $rule");
    }

    private function previous(): ?Previous
    {
        $previous = $this->entry['previous'] ?? '';
        if (is_string($previous)) {
            return null;
        }
        is_array($previous) || throw self::mistake('previous', "must name a store, or have 'servers' and 'layout'");
        // The whole former entry is welcome there.
        $this->checkKeys($previous, self::KEYS, 'previous.');
        if (($previous['protocol'] ?? null) === ($this->isRedis ? 'memcached' : 'redis')) {
            throw self::mistake('previous.protocol', "must be the cache's own; to change it, name the old store");
        }
        $options = self::options($previous, 'previous.');
        if (isset($previous['sasl'])) {
            $options ??= self::options($this->entry, '') ?? [];
        }
        return new Previous($this->ring($previous, 'previous.'), self::copies($previous), $options);
    }

    /** @return ?array{string, string} */
    private function previousSasl(): ?array
    {
        $previous = $this->entry['previous'] ?? null;
        return is_array($previous) && isset($previous['sasl'])
            ? $this->sasl($previous, 'previous.')
            : $this->sasl($this->entry, '');
    }

    /**
     * @param array<mixed> $fleet
     * @return ?array{string, string}
     */
    private function sasl(#[\SensitiveParameter] array $fleet, string $path): ?array
    {
        $key = "{$path}sasl";
        $sasl = $fleet['sasl'] ?? [];
        is_array($sasl) || throw self::mistake($key, 'must be a list of a user and a password');
        [$user, $password] = array_values($sasl) + [null, null];
        return match (true) {
            !$user || !$password => null,
            $this->isRedis => throw self::mistake($key, "is for memcached; give Redis a 'password' in 'options'"),
            is_string($user) && is_string($password) => [$user, $password],
            default => throw self::mistake($key, 'must be a list of a user and a password'),
        };
    }

    /** @param array<mixed> $fleet */
    private static function copies(#[\SensitiveParameter] array $fleet): ?int
    {
        $copies = $fleet['copies'] ?? null;
        return $copies === null ? null : (is_scalar($copies) ? (int) $copies : 0);
    }

    /**
     * @param array<mixed> $fleet
     * @return ?array<mixed>
     */
    private static function options(#[\SensitiveParameter] array $fleet, string $path): ?array
    {
        $options = $fleet['options'] ?? null;
        return is_array($options ?? []) ? $options : throw self::mistake("{$path}options", 'must be an array');
    }

    private function lockPrefix(): ?string
    {
        $prefix = $this->entry['lock_prefix'] ?? '';
        return match (true) {
            !is_string($prefix) => throw self::mistake('lock_prefix', 'must be a string'),
            str_starts_with($prefix, Location::OURS)
                => throw self::mistake('lock_prefix', "must not start with '" . Location::OURS . "'"),
            default => $prefix === '' ? null : $prefix,
        };
    }

    private function leaseTimes(): ?LeaseTimes
    {
        $given = $this->entry['leases'] ?? null;
        return is_array($given) || $this->flag('leases') ? new LeaseTimes(is_array($given) ? $given : []) : null;
    }

    private function flag(string $key): bool
    {
        $flag = $this->entry[$key] ?? false;
        return is_bool($flag) ? $flag : Rows::flag($flag) ?? throw self::mistake($key, 'must be true or false');
    }

    /**
     * @param array<mixed> $fleet
     * @param string $path what comes before its keys in a message
     */
    private function ring(#[\SensitiveParameter] array $fleet, string $path): ConsistentHash
    {
        $layout = self::layout($fleet['layout'] ?? 'rendezvous', $path);
        $rows = $fleet['servers'] ?? [];
        if (!$rows || !is_array($rows)) {
            throw new InvalidArgumentException("The cache's entry has no '{$path}servers'");
        }
        try {
            $this->checkKeys(array_merge(...array_values($rows)), self::ROW_KEYS, "{$path}servers.*.");
            $ports = array_column($rows, 'port');
            if (count($ports) < count($rows) || in_array(null, $ports, true)) {
                $port = $this->isRedis ? 6379 : 11211;
                $rows = array_map(static fn (array $row): array => ['port' => $row['port'] ?? $port] + $row, $rows);
            }
            // @phpstan-ignore function.alreadyNarrowedType (an older extension lacks it)
            return method_exists(ConsistentHash::class, 'fromRows')
                ? ConsistentHash::fromRows($rows, $layout)
                : Rows::addTo(new ConsistentHash([], $layout), $rows);
        } catch (TypeError | ValueError $error) {
            $cause = count(array_filter($rows, is_array(...))) < count($rows)
                ? 'each must be an array'
                : $error->getMessage();
            throw self::mistake("{$path}servers", "cannot be used: $cause");
        }
    }

    private static function layout(mixed $given, string $path): Layout
    {
        $arguments = (array) $given;
        $factory = [Layout::class, array_shift($arguments)];
        try {
            $layout = is_callable($factory) ? $factory(...$arguments) : null;
        } catch (\Error $error) {
            throw self::mistake("{$path}layout", "cannot be used: {$error->getMessage()}");
        }
        return $layout instanceof Layout
            ? $layout
            : throw self::mistake("{$path}layout", 'must name a factory of CHash\Layout');
    }

    /**
     * @param array<mixed> $given
     * @param array<string, true> $known
     */
    private function checkKeys(#[\SensitiveParameter] array $given, array $known, string $path): void
    {
        foreach (array_keys(array_diff_key($given, $known)) as $key) {
            $this->unknownKeys[] = $path . $key;
        }
    }
}
