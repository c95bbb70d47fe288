<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Clock;
use CHash\Backend\Connector;
use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Protocol;
use CHash\Backend\Redis\Codec;
use CHash\Backend\Redis\Options;
use CHash\Backend\Redis\RedisConnector;
use CHash\Backend\SystemClock;
use CHash\Cache\Routing\Rings;
use CHash\ConsistentHash;
use CHash\Failover\Drops;
use CHash\Failover\Failover;
use CHash\Failover\Witnesses;
use CHash\Pool\ApcuMemory;
use CHash\Pool\HostMemory;
use CHash\Pool\Log;
use CHash\Pool\Pool;
use CHash\Pool\ProcessMemory;
use Closure;
use Psr\Log\LoggerInterface;

/**
 * The checked description of a cache, which the factories, Laravel's entry and the command all build. Its arguments
 * are those of ShardedCache::memcached().
 *
 * @internal
 */
final class Settings
{
    public const TIMEOUT = 0.5;

    public readonly Rings $rings;
    public readonly Connector $connector;

    /**
     * @param Protocol|Connector $backend memcached or Redis, or a ready way to the servers
     * @param array<mixed> $options
     * @param LoggerInterface|(Closure(string, string): mixed)|null $logger
     * @param ?array{string, string} $sasl memcached's user and password
     * @param ?array{string, string} $previousSasl counts only if the previous fleet has options of its own
     * @param ?Codec $codec how values are stored on Redis
     * @param ?string $name what the log calls the cache
     * @param ?HostMemory $memory in place of APCu
     * @throws BadSetting
     */
    public function __construct(
        Protocol|Connector $backend,
        ConsistentHash $ring,
        int $copies = 1,
        ConsistentHash|Previous|null $previous = null,
        ?Stage $stage = null,
        #[\SensitiveParameter] array $options = [],
        private readonly ?string $persistentId = null,
        public readonly float $timeout = self::TIMEOUT,
        private readonly LoggerInterface|Closure|null $logger = null,
        public readonly bool $failover = false,
        private readonly bool $quorum = false,
        public readonly bool $throws = false,
        #[\SensitiveParameter] ?array $sasl = null,
        #[\SensitiveParameter] ?array $previousSasl = null,
        ?Codec $codec = null,
        private readonly ?string $name = null,
        private readonly Clock $clock = new SystemClock(),
        private readonly ?HostMemory $memory = null,
    ) {
        $previous = $previous instanceof ConsistentHash ? new Previous($previous) : $previous;
        foreach (['copies' => $copies, 'previous.copies' => $previous->copies ?? 1] as $setting => $count) {
            if ($count < 1) {
                $message = "The number of copies must be at least 1, $count given";
                throw new BadSetting($setting, 'must be at least 1', $message);
            }
        }
        if ($stage && !$previous) {
            throw new BadSetting('stage', "needs 'previous'", 'A stage needs the previous ring');
        }
        if ($quorum && !$failover) {
            throw new BadSetting('quorum', "needs 'failover'", 'A quorum needs failover');
        }
        if (!($timeout > 0 && $timeout <= 86400)) {
            $message = 'The timeout must be above 0 seconds, and at most a day';
            throw new BadSetting('timeout', 'must be a number of seconds above 0, and at most a day', $message);
        }
        $present = $backend instanceof Connector
            ? $backend
            : $this->connectorFor('options', $backend, $options, $sasl, $codec, $options);
        $former = $previous?->options === null
            ? null
            : $this->connectorFor('previous.options', $backend, $previous->options, $previousSasl, $codec, $options);
        $areApart = $former && self::keySpaceOf($former) !== self::keySpaceOf($present);
        $this->rings = new Rings($ring, $copies, $previous?->ring, $stage, $previous?->copies, $areApart);
        $this->connector = $former && $former->identity() !== $present->identity()
            ? new ResizeConnector($ring, $present, $former)
            : $present;
    }

    /** New connections to the servers. None is opened yet. */
    public function newPool(): Pool
    {
        $shared = $this->memory ?? ($this->failover ? ApcuMemory::ifEnabled($this->connector->identity()) : null);
        $needsShared = $this->failover && !$shared && PHP_SAPI !== 'cli';
        $memory = $shared ?? new ProcessMemory();
        $newLog = fn (): Log => new Log($this->logger, $this->name ?? $this->description(), $this->clock, $memory);
        return new Pool($this->connector, $newLog, $this->clock, $memory, $shared !== null, $needsShared);
    }

    /** @param ?bool $quorum in place of the cache's own */
    public function newFailover(Pool $pool, ?bool $quorum = null): Failover
    {
        $rings = $this->rings;
        $newCopier = static fn (): PlannedCopier => new PlannedCopier($pool, $rings);
        return new Failover($pool, $rings, $this->timeout, $quorum ?? $this->quorum, $newCopier);
    }

    public function newDrops(Pool $pool): Drops
    {
        return new Drops($pool, new Witnesses($pool, $this->rings, $this->quorum));
    }

    /**
     * @param array<mixed> $options
     * @param ?array{string, string} $sasl
     * @param array<mixed> $ownOptions the present fleet's
     */
    private function connectorFor(
        string $setting,
        Protocol|Connector $backend,
        #[\SensitiveParameter] array $options,
        #[\SensitiveParameter] ?array $sasl,
        ?Codec $codec,
        #[\SensitiveParameter] array $ownOptions,
    ): Connector {
        [$timeout, $id] = [$this->timeout, $this->persistentId];
        try {
            return match ($backend) {
                Protocol::Redis => new RedisConnector(
                    new Options($options),
                    $timeout,
                    $id,
                    self::codecFor($codec ?? new Codec(), $options, $ownOptions),
                ),
                Protocol::Memcached => new MemcachedConnector($options, $timeout, $id, $sasl),
                default => throw new \InvalidArgumentException('PSR-16 backends take no options'),
            };
        } catch (\InvalidArgumentException $refusal) {
            $cause = $refusal->getMessage();
            $message = $setting === 'options' ? $cause : "$cause (in the previous fleet's options)";
            throw new BadSetting($setting, "cannot be used: $cause", $message);
        }
    }

    /**
     * A batch is encoded once, and a repair copies bytes between the fleets, so both are written in the present
     * fleet's form. The previous fleet's is only checked, since this host has to read it.
     *
     * @param array<mixed> $options
     * @param array<mixed> $ownOptions
     */
    private static function codecFor(
        Codec $codec,
        #[\SensitiveParameter] array $options,
        #[\SensitiveParameter] array $ownOptions,
    ): Codec {
        $asked = $codec->withOptions($options);
        return $options === $ownOptions ? $asked : $codec->withOptions($ownOptions);
    }

    /** @return array{int, string} what decides which keys a connector sees on a server */
    private static function keySpaceOf(Connector $connector): array
    {
        return [$connector instanceof RedisConnector ? $connector->options->database : 0, $connector->prefix()];
    }

    private function description(): string
    {
        $prefix = $this->connector->prefix();
        return $this->connector->protocol()->value
            . ($this->persistentId === null ? '' : ", id $this->persistentId")
            . ($prefix === '' ? '' : ", prefix $prefix");
    }
}
