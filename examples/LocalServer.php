<?php

declare(strict_types=1);

namespace CHash\Examples;

use RuntimeException;

/** A server process on loopback, which lasts as long as this object. */
final class LocalServer
{
    private const START_SECONDS = 20;
    private const STOP_MILLISECONDS = 2000;

    /** @var resource|null */
    private $process;

    /**
     * @param non-empty-list<string> $command
     * @param string $address where it listens, as 127.x.x.x:port
     */
    public function __construct(private readonly array $command, public readonly string $address)
    {
        $this->start();
    }

    public function __destruct()
    {
        $this->stop();
    }

    /**
     * An address that nothing listens on. On Linux it stays reserved for as long as this process runs, so no other
     * process is given it before its server has started, or while that is stopped.
     */
    public static function freeAddress(): string
    {
        /** @var list<resource> $reservations */
        static $reservations = [];
        $socket = stream_socket_server('tcp://127.0.0.1:0', flags: STREAM_SERVER_BIND)
            ?: throw new RuntimeException('Cannot find a port on loopback');
        // Elsewhere a server cannot listen on an address that another socket is bound to.
        if (PHP_OS_FAMILY === 'Linux') {
            $reservations[] = $socket;
        }
        return (string) stream_socket_get_name($socket, false);
    }

    public static function memcached(?string $address = null): self
    {
        $address ??= self::freeAddress();
        [$host, $port] = explode(':', $address);
        return new self(['memcached', '-l', $host, '-p', $port, '-U', '0', '-t', '1', '-u', 'nobody'], $address);
    }

    /** @param list<string> $options further arguments for the server */
    public static function redis(string $folder, array $options = []): self
    {
        $address = self::freeAddress();
        $own = ['--bind', '127.0.0.1', '--port', explode(':', $address)[1], '--save', '', '--dir', $folder];
        return new self(['redis-server', ...$own, ...$options], $address);
    }

    /** Returns once the server accepts connections. After stop(), it comes back empty. */
    public function start(): void
    {
        $log = tmpfile() ?: throw new RuntimeException('Cannot make a temporary file');
        $program = $this->command[0];
        $process = $this->process = proc_open($this->command, [['file', '/dev/null', 'r'], $log, $log], $pipes)
            ?: throw new RuntimeException("Cannot start $program");

        $deadline = time() + self::START_SECONDS;
        while (!@stream_socket_client("tcp://$this->address")) {
            if (!proc_get_status($process)['running'] || time() > $deadline) {
                $this->stop();
                rewind($log);
                throw new RuntimeException("$program did not start; is it installed? " . stream_get_contents($log));
            }
            usleep(5000);
        }
    }

    /** Connections are still accepted, but nothing answers. */
    public function hang(): void
    {
        $this->signal('STOP');
        // Its other threads go on answering for a moment. A stop is reported only once, hence the limit.
        for ($waited = 0; $this->process && $waited < self::STOP_MILLISECONDS; $waited++) {
            $status = proc_get_status($this->process);
            if ($status['stopped'] || !$status['running']) {
                return;
            }
            usleep(1000);
        }
    }

    /** It comes back with the values that it had. */
    public function resume(): void
    {
        $this->signal('CONT');
    }

    /** @param int $signal SIGTERM by default */
    public function stop(int $signal = 15): void
    {
        if ($process = $this->process) {
            if (proc_get_status($process)['running']) {
                proc_terminate($process, $signal);
                $signal === 9 || $this->resume();
            }
            proc_close($process);
            $this->process = null;
        }
    }

    /** By name, since these two signals have different numbers on different systems. */
    private function signal(string $name): void
    {
        if ($this->process) {
            exec("kill -$name " . proc_get_status($this->process)['pid'] . ' 2>/dev/null');
        }
    }
}
