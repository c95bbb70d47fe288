<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use Memcached;

/**
 * The name under which memcached stores a key.
 *
 * @internal
 */
final class Keys
{
    private const MAX_BYTES = 250;

    /** Matches the keys that php-memcached 3.2 accepts with these options. */
    public readonly string $valid;
    private ?bool $takesUtf8 = null;

    public function __construct(public readonly string $prefix, private readonly bool $isBinaryProtocol)
    {
        $byte = $isBinaryProtocol ? '[^\n]' : '[!-~]';
        $this->valid = "/^{$byte}{1," . (self::MAX_BYTES - strlen($prefix)) . '}\z/';
    }

    /** The key itself, or a digest of one that memcached would refuse. PSR-16 keeps the colon out of other keys. */
    public function stored(string $key): string
    {
        return preg_match($this->valid, $key) ? $key : 'chash:' . hash('sha256', $key);
    }

    /**
     * @param list<int|string> $names as a server lists them
     * @return array<int|string> by their index
     */
    public static function digestsAmong(array $names): array
    {
        return preg_grep('/^chash:[0-9a-f]{64}\z/', $names) ?: [];
    }

    /**
     * @param list<int|string> $keys
     * @return array<int|string> those that are stored under a digest, by their index
     */
    public function digested(array $keys): array
    {
        return preg_grep($this->valid, $keys, PREG_GREP_INVERT) ?: [];
    }

    /**
     * @param list<int|string> $keys
     * @return list<string> those that we store under a digest, though this host's php-memcached would take them
     */
    public function twinned(array $keys): array
    {
        $digested = $this->isBinaryProtocol ? [] : $this->digested($keys);
        if (!$digested || !($this->takesUtf8 ??= self::doesClientTakeUtf8())) {
            return [];
        }
        $fits = fn (string $key): bool
            => $key !== '' && preg_match('/^[^\0\t-\r ]{1,' . self::MAX_BYTES . '}\z/', $this->prefix . $key);
        return array_values(array_filter(array_map(strval(...), $digested), $fits));
    }

    /**
     * Each key as a meta command takes it. Whatever could end the command is sent in Base64.
     *
     * @param list<int|string> $keys
     * @return array<array{string, string}> by key, its word and the flag for that; none if it is too long for Base64
     */
    public function words(array $keys): array
    {
        $words = [];
        foreach ($keys as $key) {
            $words[$key] = [$this->prefix . $key, ''];
        }
        $isPrefixPlain = !preg_match('/[^!-~]/', $this->prefix);
        $plain = '/^[!-~]{1,' . (self::MAX_BYTES - strlen($this->prefix)) . '}\z/';
        foreach ($isPrefixPlain ? (preg_grep($plain, $keys, PREG_GREP_INVERT) ?: []) : $keys as $key) {
            $name = $this->prefix . $this->stored((string) $key);
            $words[$key] = preg_match('/[^!-~]/', $name) ? [base64_encode($name), ' b'] : [$name, ''];
            if (strlen($words[$key][0]) > self::MAX_BYTES) {
                unset($words[$key]);
            }
        }
        return $words;
    }

    /** A client with no servers checks the key, and sends nothing. */
    private static function doesClientTakeUtf8(): bool
    {
        $client = new Memcached();
        $client->get('é');
        return $client->getResultCode() !== Memcached::RES_BAD_KEY_PROVIDED;
    }
}
