<?php

declare(strict_types=1);

namespace CHash\Examples;

use RuntimeException;

/** Just enough of memcached's text protocol for the examples. */
final class MemcachedConnection
{
    /** @var resource */
    private $socket;

    public function __construct(string $address)
    {
        $this->socket = stream_socket_client("tcp://$address") ?: throw new RuntimeException("$address is down");
    }

    /** Of a value that has no line end in it. */
    public function get(string $key): ?string
    {
        if ($this->ask("get $key") === 'END') {
            return null;
        }
        $value = rtrim((string) fgets($this->socket), "\r\n");
        fgets($this->socket);
        return $value;
    }

    /** @param 'set'|'add' $command */
    public function put(string $command, string $key, string $value): void
    {
        $this->ask("$command $key 0 0 " . strlen($value) . "\r\n$value");
    }

    public function delete(string $key): void
    {
        $this->ask("delete $key");
    }

    /** @param list<string> $keys */
    public function store(array $keys): void
    {
        foreach (array_chunk($keys, 100) as $batch) {
            fwrite($this->socket, implode('', array_map(static fn (string $key) => "set $key 0 0 1\r\nx\r\n", $batch)));
            foreach ($batch as $key) {
                $reply = fgets($this->socket);
                if ($reply !== "STORED\r\n") {
                    throw new RuntimeException("$key was not stored: $reply");
                }
            }
        }
    }

    /**
     * @param list<string> $keys
     * @return list<string> those that the server has
     */
    public function find(array $keys): array
    {
        $found = [];
        foreach (array_chunk($keys, 100) as $batch) {
            fwrite($this->socket, 'get ' . implode(' ', $batch) . "\r\n");
            while (str_starts_with($line = (string) fgets($this->socket), 'VALUE ')) {
                $found[] = explode(' ', $line)[1];
                fgets($this->socket);
            }
            if ($line !== "END\r\n") {
                throw new RuntimeException("Unexpected reply: $line");
            }
        }
        return $found;
    }

    private function ask(string $request): string
    {
        fwrite($this->socket, "$request\r\n");
        $reply = rtrim((string) fgets($this->socket));
        return $reply === '' || str_contains($reply, 'ERROR') ? throw new RuntimeException("Failed: $reply") : $reply;
    }
}
