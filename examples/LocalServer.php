<?php

declare(strict_types=1);

namespace CHash\Examples;

use RuntimeException;

/** A server process on loopback, which lasts as long as this object. */
final class LocalServer
{
    private const START_SECONDS = 20;

    /** @var resource|null */
    private $process;

    /**
     * Returns once the server accepts connections.
     *
     * @param non-empty-list<string> $command
     * @param string $address where it listens, as 127.x.x.x:port
     */
    public function __construct(array $command, public readonly string $address)
    {
        $log = tmpfile() ?: throw new RuntimeException('Cannot make a temporary file');
        $this->process = proc_open($command, [['file', '/dev/null', 'r'], $log, $log], $pipes)
            ?: throw new RuntimeException("Cannot start $command[0]");

        $deadline = time() + self::START_SECONDS;
        while (!@stream_socket_client("tcp://$address")) {
            if (!proc_get_status($this->process)['running'] || time() > $deadline) {
                $this->stop();
                rewind($log);
                throw new RuntimeException("$command[0] did not start; is it installed? " . stream_get_contents($log));
            }
            usleep(5000);
        }
    }

    public function __destruct()
    {
        $this->stop();
    }

    /** An address that nothing listens on. */
    public static function freeAddress(): string
    {
        $socket = stream_socket_server('tcp://127.0.0.1:0') ?: throw new RuntimeException('Cannot listen on loopback');
        return (string) stream_socket_get_name($socket, false);
    }

    public static function memcached(?string $address = null): self
    {
        $address ??= self::freeAddress();
        [$host, $port] = explode(':', $address);
        return new self(['memcached', '-l', $host, '-p', $port, '-U', '0', '-t', '1', '-u', 'nobody'], $address);
    }

    /** @param int $signal SIGTERM by default */
    public function stop(int $signal = 15): void
    {
        if ($this->process) {
            if (proc_get_status($this->process)['running']) {
                proc_terminate($this->process, $signal);
            }
            proc_close($this->process);
            $this->process = null;
        }
    }
}
