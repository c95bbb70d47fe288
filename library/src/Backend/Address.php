<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * Where a server's name says that it listens: host, host:port, [IPv6]:port, or a socket's path.
 *
 * @internal
 */
final class Address
{
    public readonly string $host;
    /** 0 for a socket. */
    public readonly int $port;

    public function __construct(string $server, int $defaultPort)
    {
        preg_match('/^\[?(.*?)\]?(?::(\d+))?\z/s', $server, $parts);
        $this->host = $parts[1] ?? $server;
        $this->port = $this->isSocket() ? 0 : (int) ($parts[2] ?? $defaultPort);
    }

    public function isSocket(): bool
    {
        return str_starts_with($this->host, '/');
    }

    public function url(): string
    {
        return match (true) {
            $this->isSocket() => "unix://$this->host",
            str_contains($this->host, ':') => "tcp://[$this->host]:$this->port",
            default => "tcp://$this->host:$this->port",
        };
    }
}
