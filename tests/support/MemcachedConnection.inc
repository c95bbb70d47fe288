<?php

/** Stores and finds keys of any bytes, with no client in between that could change or refuse them. */
final class MemcachedConnection
{
    /** @var resource */
    private $socket;

    public function __construct(string $address)
    {
        $this->socket = stream_socket_client("tcp://$address") ?: throw new RuntimeException("$address is down");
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

    public function delete(string $key): void
    {
        fwrite($this->socket, "delete $key\r\n");
        fgets($this->socket);
    }
}
