<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;

/**
 * Reaches Redis servers through phpredis or Predis.
 *
 * @internal
 */
final class RedisConnector implements Connector
{
    /**
     * Two clients with one id could be given one socket, and the first to close it would leave the other a freed one.
     *
     * @var array<string, Client> by persistent id
     */
    private static array $persistent = [];

    public function __construct(
        public readonly Options $options,
        private readonly float $timeout,
        private readonly ?string $persistentId = null,
        private readonly Codec $codec = new Codec(),
    ) {
    }

    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend
    {
        return new RedisBackend($this->client($server, $mayPersist, $timeoutShare), $this->options, $this->codec);
    }

    public function client(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Client
    {
        $timeout = $this->timeout * $timeoutShare;
        if (!$mayPersist || $this->persistentId === null) {
            return $this->newClient($server, $timeout, null);
        }
        // A persistent connection keeps its database, its user and its timeout.
        $id = 'c' . md5(serialize([$this->persistentId, $this->identity(), $server, $timeout]));
        return self::$persistent[$id] ??= $this->newClient($server, $timeout, $id);
    }

    public function encode(array $values): array
    {
        return array_map($this->codec->encode(...), $values);
    }

    public function protocol(): Protocol
    {
        return Protocol::Redis;
    }

    public function prefix(): string
    {
        return $this->options->prefix;
    }

    public function identity(): string
    {
        return md5(serialize($this->options));
    }

    private function newClient(string $server, float $timeout, ?string $id): Client
    {
        $arguments = [new Address($server, 6379), $this->options, $timeout, $id];
        return $this->options->usesPredis ? new PredisClient(...$arguments) : new PhpRedisClient(...$arguments);
    }
}
