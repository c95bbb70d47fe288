<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;

/** The empty servers of one site, which last as long as this object. */
final class ServerGroup
{
    /** @var list<string> where a client connects */
    public readonly array $addresses;
    /** @var list<LocalServer> */
    private readonly array $processes;

    public function __construct(public readonly string $protocol, int $count, bool $isDelayed = false)
    {
        $servers = $protocol === 'redis' ? Servers::redis($count) : Servers::memcached($count);
        $proxies = $isDelayed ? Servers::delayed(array_column($servers, 'address')) : [];
        $this->addresses = array_column($proxies ?: $servers, 'address');
        $this->processes = [...$proxies, ...$servers];
    }

    public function __destruct()
    {
        Servers::kill($this->processes);
    }

    /** Redis gets one server: the stock drivers take no more, and with several phpredis 5.3 leaves its locks behind. */
    public static function forStock(string $protocol, bool $isDelayed = false): self
    {
        return new self($protocol, self::stockCount($protocol), $isDelayed);
    }

    public static function stockCount(string $protocol): int
    {
        return $protocol === 'redis' ? 1 : 3;
    }

    /** @return list<array{host: string, port: int, weight: int}> */
    public function rows(): array
    {
        return array_map(static function (string $address): array {
            [$host, $port] = explode(':', $address);
            return ['host' => $host, 'port' => (int) $port, 'weight' => 100];
        }, $this->addresses);
    }

    /** @return list<string> the settings of php-fpm that put the native session handler on these servers */
    public function nativeSessions(bool $isPersistent): array
    {
        $flag = (int) $isPersistent;
        $entry = fn (string $address) => $this->protocol === 'redis' ? "tcp://$address?persistent=$flag" : $address;
        $path = implode(',', array_map($entry, $this->addresses));
        return [
            "session.save_handler=$this->protocol",
            "session.save_path=\"$path\"",
            "memcached.sess_persistent=$flag",
        ];
    }
}
