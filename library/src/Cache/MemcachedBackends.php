<?php

declare(strict_types=1);

namespace CHash\Cache;

use Memcached;

/**
 * A php-memcached client for each server. One client cannot have requests under way to several servers of our
 * choice: a second getDelayedByKey() discards the answers to the first.
 *
 * @internal
 */
final class MemcachedBackends implements Backends
{
    private const MAX_KEY_BYTES = 250;
    /** memcached reads a longer lifetime as a Unix time, which it keeps in 32 bits. */
    private const MAX_RELATIVE_SECONDS = 30 * 86400;
    private const MAX_UNIX_TIME = 2 ** 31 - 1;

    /** @var array<Memcached> by server */
    private array $clients = [];
    /** Matches the keys that php-memcached accepts with these options. */
    private readonly string $validKey;

    /**
     * @param array<int, mixed> $options
     * @param ?array{string, string} $sasl a user and a password
     */
    public function __construct(
        private array $options,
        private readonly ?string $persistentId = null,
        private readonly ?array $sasl = null,
    ) {
        if (!extension_loaded('memcached')) {
            throw new InvalidArgumentException('A cache on memcached needs the memcached extension');
        }
        if (!empty($options[Memcached::OPT_NOREPLY]) || !empty($options[Memcached::OPT_BUFFER_WRITES])) {
            throw new InvalidArgumentException('With OPT_NOREPLY or OPT_BUFFER_WRITES, no write could be confirmed');
        }
        if ($sasl) {
            $this->options[Memcached::OPT_BINARY_PROTOCOL] = true;
        }
        $prefix = $options[Memcached::OPT_PREFIX_KEY] ?? '';
        $byte = empty($this->options[Memcached::OPT_BINARY_PROTOCOL]) ? '[!-~]' : '[^\n]';
        $this->validKey = "/^{$byte}{1," . (self::MAX_KEY_BYTES - (is_string($prefix) ? strlen($prefix) : 0)) . '}\z/';
    }

    public function get(string $server, string $key, bool &$found): mixed
    {
        $client = $this->clients[$server] ?? $this->client($server);
        $value = $client->get($this->storedKey($key));
        $found = $value !== false || $client->getResultCode() === Memcached::RES_SUCCESS;
        return $value;
    }

    public function getMany(array $keys): array
    {
        $asked = $digested = $hits = [];
        foreach ($keys as $server => $own) {
            foreach (preg_grep($this->validKey, $own, PREG_GREP_INVERT) ?: [] as $index => $key) {
                $digested[$own[$index] = $this->storedKey($key)] = $key;
            }
            $client = $this->client((string) $server);
            if ($client->getDelayed($own)) {
                $asked[] = $client;
            }
        }
        foreach ($asked as $client) {
            /** @var list<array{key: string, value: mixed}> $items */
            $items = $client->fetchAll() ?: [];
            $hits += array_column($items, 'value', 'key');
        }
        foreach (array_intersect_key($digested, $hits) as $stored => $key) {
            $hits[$key] = $hits[$stored];
            unset($hits[$stored]);
        }
        return $hits;
    }

    /** setMulti() also waits for each key in turn, but it reports only the last one's result. */
    public function set(string $server, array $values, ?int $seconds): bool
    {
        $client = $this->client($server);
        $stored = true;
        foreach ($values as $key => $value) {
            $stored = $client->set($this->storedKey((string) $key), $value, self::expiry($seconds)) && $stored;
        }
        return $stored;
    }

    public function addIfPossible(string $server, array $values, int $seconds): void
    {
        foreach ($values as $key => $value) {
            $this->client($server)->add($this->storedKey((string) $key), $value, self::expiry($seconds));
        }
    }

    public function delete(string $server, array $keys): bool
    {
        $client = $this->client($server);
        $deleted = true;
        foreach ($keys as $key) {
            $isGone = $client->delete($this->storedKey($key)) || $client->getResultCode() === Memcached::RES_NOTFOUND;
            $deleted = $deleted && $isGone;
        }
        return $deleted;
    }

    public function clear(string $server): bool
    {
        return $this->client($server)->flush();
    }

    /** The key itself, or a digest of one that memcached would refuse. PSR-16 keeps the colon out of other keys. */
    public function storedKey(string $key): string
    {
        return preg_match($this->validKey, $key) ? $key : 'chash:' . hash('sha256', $key);
    }

    public static function expiry(?int $seconds): int
    {
        return match (true) {
            $seconds === null || $seconds > self::MAX_UNIX_TIME - time() => 0,
            $seconds > self::MAX_RELATIVE_SECONDS => time() + $seconds,
            default => $seconds,
        };
    }

    public function client(string $server): Memcached
    {
        return $this->clients[$server] ??= $this->connect($server);
    }

    private function connect(string $server): Memcached
    {
        // A persistent client keeps its options, so they are part of its id.
        $client = $this->persistentId === null
            ? new Memcached()
            : new Memcached("$this->persistentId $server " . md5(serialize([$this->options, $this->sasl])));
        if ($client->getServerList()) {
            return $client;
        }
        if (!@$client->setOptions($this->options)) {
            throw new InvalidArgumentException('php-memcached refuses the options: ' . $client->getResultMessage());
        }
        if ($this->sasl) {
            $client->setSaslAuthData(...$this->sasl);
        }
        preg_match('/^\[?(.*?)\]?(?::(\d+))?\z/s', $server, $address);
        $client->addServer($address[1] ?? $server, $server[0] === '/' ? 0 : (int) ($address[2] ?? 11211));
        return $client;
    }
}
