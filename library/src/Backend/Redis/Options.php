<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use InvalidArgumentException;

/**
 * The options of a cache on Redis, checked. Its properties make the connector's identity, so `serializer` and
 * `compression` are left to the Codec.
 *
 * @internal
 */
final class Options
{
    private const NAMES = [
        'client', 'database', 'prefix', 'username', 'password', 'tls', 'serializer', 'compression',
    ];

    public readonly bool $usesPredis;
    public readonly int $database;
    public readonly string $prefix;
    /** @var list<string> nothing, a password, or a user and a password */
    public readonly array $credentials;
    /** @var ?array<string, mixed> PHP's SSL context options, or null for no TLS */
    public readonly ?array $tls;

    /**
     * @param array<mixed> $options
     * @throws InvalidArgumentException
     */
    public function __construct(#[\SensitiveParameter] array $options)
    {
        foreach (array_diff(array_keys($options), self::NAMES) as $name) {
            throw new InvalidArgumentException("Redis has no option '$name'; it has " . implode(', ', self::NAMES));
        }
        $this->usesPredis = self::usesPredis($options['client'] ?? null);
        $database = $options['database'] ?? 0;
        $this->database = (is_int($database) || is_string($database)) && preg_match('/^\d{1,9}\z/', "$database")
            ? (int) $database
            : throw new InvalidArgumentException("The option 'database' must be a whole number from 0 up");
        $this->prefix = self::text($options, 'prefix');
        [$username, $password] = [self::text($options, 'username'), self::text($options, 'password')];
        $this->credentials = $username !== '' ? [$username, $password] : ($password !== '' ? [$password] : []);
        $tls = $options['tls'] ?? false;
        $this->tls = match (true) {
            is_array($tls) => $tls,
            is_bool($tls) => $tls ? [] : null,
            default => throw new InvalidArgumentException("The option 'tls' must be a bool, or SSL context options"),
        };
    }

    /** @return array<string, mixed> without the password */
    public function __debugInfo(): array
    {
        return ['database' => $this->database, 'prefix' => $this->prefix];
    }

    private static function usesPredis(mixed $client): bool
    {
        $hasPhpRedis = extension_loaded('redis');
        return match (true) {
            $hasPhpRedis && ($client === null || $client === 'phpredis') => false,
            ($client === null || $client === 'predis') && class_exists(\Predis\Client::class) => true,
            $client === null => throw new InvalidArgumentException('A cache on Redis needs phpredis or Predis'),
            $client === 'phpredis', $client === 'predis'
                => throw new InvalidArgumentException("The option 'client' is $client, which is not installed"),
            default => throw new InvalidArgumentException("The option 'client' must be 'phpredis' or 'predis'"),
        };
    }

    /** @param array<mixed> $options */
    private static function text(#[\SensitiveParameter] array $options, string $name): string
    {
        $value = $options[$name] ?? '';
        return is_string($value) ? $value : throw new InvalidArgumentException("The option '$name' must be a string");
    }
}
