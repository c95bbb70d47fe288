<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Address;
use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use InvalidArgumentException;
use Memcached;

/**
 * Reaches memcached servers with php-memcached's options.
 *
 * @internal
 */
final class MemcachedConnector implements Connector
{
    /** Each client has one server, and the pool decides when to skip it. */
    private const IGNORED_OPTIONS = [
        Memcached::OPT_AUTO_EJECT_HOSTS,
        Memcached::OPT_REMOVE_FAILED_SERVERS,
        Memcached::OPT_SERVER_FAILURE_LIMIT,
        Memcached::OPT_RETRY_TIMEOUT,
        Memcached::OPT_DEAD_TIMEOUT,
    ];

    /** @var array<int, mixed> */
    private readonly array $options;
    private readonly Keys $keys;
    private readonly Codec $codec;
    private ?string $identity = null;

    /**
     * @param array<int, mixed> $options
     * @param ?array{string, string} $sasl a user and a password
     * @throws InvalidArgumentException
     */
    public function __construct(
        array $options,
        float $timeout,
        private readonly ?string $persistentId = null,
        #[\SensitiveParameter] private readonly ?array $sasl = null,
    ) {
        if (!extension_loaded('memcached')) {
            throw new InvalidArgumentException('A cache on memcached needs the memcached extension');
        }
        if ($options) {
            self::check($options);
            $options = array_diff_key($options, array_flip(self::IGNORED_OPTIONS));
        }
        if ($sasl) {
            $options[Memcached::OPT_BINARY_PROTOCOL] = true;
        }
        // libmemcached waits in poll(), so its other timeouts alone would change nothing.
        $microseconds = max($options[Memcached::OPT_RECV_TIMEOUT] ?? 0, $options[Memcached::OPT_SEND_TIMEOUT] ?? 0);
        $this->options = $options + [
            Memcached::OPT_CONNECT_TIMEOUT => (int) ceil($timeout * 1000),
            Memcached::OPT_POLL_TIMEOUT => (int) ceil($microseconds > 0 ? $microseconds / 1000 : $timeout * 1000),
            Memcached::OPT_TCP_NODELAY => true,
        ];
        $this->keys = new Keys($this->prefix(), !empty($options[Memcached::OPT_BINARY_PROTOCOL]));
        $this->codec = new Codec($options);
    }

    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend
    {
        $options = $this->options;
        foreach ([Memcached::OPT_CONNECT_TIMEOUT, Memcached::OPT_POLL_TIMEOUT] as $timeout) {
            $options[$timeout] = (int) ceil($options[$timeout] * $timeoutShare);
        }
        // A persistent client keeps its options, so they are part of its id.
        $id = $mayPersist && $this->persistentId !== null ? "$this->persistentId $server {$this->identity()}" : null;
        $address = new Address($server, 11211);
        $client = new Client($address, $options, $this->keys, $id, $this->sasl);
        $connectTimeout = $options[Memcached::OPT_CONNECT_TIMEOUT] / 1000;
        $replyTimeout = $options[Memcached::OPT_POLL_TIMEOUT] / 1000;
        $connection = $this->sasl ? null : new Connection($address, $connectTimeout, $replyTimeout, $id !== null);
        return new MemcachedBackend($client, $connection, $this->keys, $this->codec, $server);
    }

    public function encode(array $values): array
    {
        return array_map($this->codec->encode(...), $values);
    }

    public function protocol(): Protocol
    {
        return Protocol::Memcached;
    }

    public function prefix(): string
    {
        return (string) ($this->options[Memcached::OPT_PREFIX_KEY] ?? '');
    }

    public function identity(): string
    {
        return $this->identity ??= md5(serialize([$this->options, $this->sasl]));
    }

    /** @return array<string, mixed> without the password */
    public function __debugInfo(): array
    {
        return ['options' => $this->options];
    }

    /** @param array<mixed> $options */
    private static function check(array $options): void
    {
        if (!empty($options[Memcached::OPT_NOREPLY]) || !empty($options[Memcached::OPT_BUFFER_WRITES])) {
            throw new InvalidArgumentException('With OPT_NOREPLY or OPT_BUFFER_WRITES, no write could be confirmed');
        }
        foreach (array_filter(array_keys($options), is_string(...)) as $name) {
            throw new InvalidArgumentException("memcached's options are Memcached::OPT_ constants, and not '$name'");
        }
        $client = new Memcached();
        if (!@$client->setOptions($options)) {
            throw new InvalidArgumentException('php-memcached refuses the options: ' . $client->getResultMessage());
        }
    }
}
