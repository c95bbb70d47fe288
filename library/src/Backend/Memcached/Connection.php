<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Address;
use CHash\Backend\ServerFailure;

/**
 * Our own socket to a memcached server. Every wait and every read has a limit.
 *
 * @internal
 */
final class Connection
{
    private const MAX_LINE_BYTES = 1024;
    /** Before it, `md` ignores the version that it is given, and `ms` can report a wrong one. */
    private const OLDEST_VERSION = '1.6.13';
    /** It is as long as a binary header, so that a server which has only that protocol hangs up and does not wait. */
    private const GREETING = "version\r\nmn\r\nmn\r\nmn\r\nmn\r\n";

    /**
     * A request can end with replies unread, and the next one inherits its persistent stream. All that it can learn
     * from the stream is its chunk size, so that says what state it is in.
     */
    private const IDLE = 65536;
    private const BUSY = 65535;
    private const NEW = 8192;

    /** @var resource|null */
    private $stream = null;
    private bool $awaitsGreeting = false;
    private bool $lacksMetaCommands = false;

    /** Since it was connected. */
    private int $writes = 0;

    public function __construct(
        private readonly Address $address,
        private readonly float $connectTimeout,
        private readonly float $replyTimeout,
        private readonly bool $isPersistent,
    ) {
    }

    public function isOpen(): bool
    {
        return is_resource($this->stream);
    }

    /** Connects if need be, without waiting for the greeting's answer. False if it is known to lack meta commands. */
    public function open(): bool
    {
        if ($this->lacksMetaCommands || $this->isOpen()) {
            return !$this->lacksMetaCommands;
        }
        $state = stream_set_chunk_size($this->connect(), self::IDLE);
        if ($state === self::BUSY) {
            $this->close();
            $this->open();
        } elseif ($state === self::NEW) {
            $this->awaitsGreeting = true;
            $this->write(self::GREETING);
        }
        return true;
    }

    /** Until this is true, no value may be sent: another server would take its lines for commands. */
    public function hasMetaCommands(): bool
    {
        $this->open();
        if ($this->awaitsGreeting) {
            $this->awaitsGreeting = false;
            if (!$this->readGreeting()) {
                $this->close();
                $this->lacksMetaCommands = true;
            }
        }
        return !$this->lacksMetaCommands;
    }

    public function write(string $bytes): void
    {
        $stream = $this->stream();
        $this->writes++;
        stream_set_chunk_size($stream, self::BUSY);
        if (@fwrite($stream, $bytes) !== strlen($bytes)) {
            throw $this->failure();
        }
    }

    /** A line without its end. */
    public function line(): string
    {
        $line = @fgets($this->stream ?? $this->stream(), self::MAX_LINE_BYTES);
        if ($line === false || $line[-1] !== "\n") {
            throw strlen((string) $line) === self::MAX_LINE_BYTES - 1 ? ServerFailure::nonsense() : $this->failure();
        }
        return rtrim($line, "\r\n");
    }

    /** A value, and the line end after it. Memory is taken as the bytes arrive, not as the server announces them. */
    public function block(int $length): string
    {
        $bytes = '';
        while (($missing = $length + 2 - strlen($bytes)) > 0) {
            $bytes .= $this->some($missing);
        }
        return str_ends_with($bytes, "\r\n") ? substr($bytes, 0, -2) : throw ServerFailure::nonsense();
    }

    public function discardBlock(int $length): void
    {
        while ($length > 0) {
            $length -= strlen($this->some($length));
        }
        $this->block(0);
    }

    /** Whatever has arrived, of a reply whose length is not known. fread() would wait for more than PHP has buffered. */
    public function available(): string
    {
        return $this->some(max(0, stream_get_meta_data($this->stream())['unread_bytes']) ?: self::IDLE);
    }

    /** Says that every reply has been read. */
    public function markIdle(): void
    {
        stream_set_chunk_size($this->stream(), self::IDLE);
    }

    public function close(): void
    {
        if (is_resource($this->stream)) {
            fclose($this->stream);
        }
        $this->stream = null;
        $this->awaitsGreeting = $this->lacksMetaCommands = false;
    }

    /** @param positive-int $most */
    private function some(int $most): string
    {
        $bytes = (string) @fread($this->stream ?? $this->stream(), min($most, self::IDLE));
        return $bytes !== '' ? $bytes : throw $this->failure();
    }

    /** @return resource */
    private function connect()
    {
        // PHP finds a persistent stream by its URL, and ignores a path after the port. Ours keeps out other code.
        $isPersistent = $this->isPersistent && !$this->address->isSocket();
        $stream = @stream_socket_client(
            $this->address->url() . ($isPersistent ? '/chash' : ''),
            $code,
            $cause,
            $this->connectTimeout > 0 ? $this->connectTimeout : null,
            STREAM_CLIENT_CONNECT | ($isPersistent ? STREAM_CLIENT_PERSISTENT : 0),
            stream_context_create(['socket' => ['tcp_nodelay' => true]]),
        ) ?: throw new ServerFailure("it cannot be connected to ($cause)");
        stream_set_timeout($stream, (int) $this->replyTimeout, (int) (fmod($this->replyTimeout, 1) * 1e6));
        $this->writes = 0;
        return $this->stream = $stream;
    }

    private function readGreeting(): bool
    {
        try {
            $isRecent = preg_match('/^VERSION (\d+\.\d+\.\d+)/', $this->line(), $version)
                && version_compare($version[1], self::OLDEST_VERSION, '>=');
            if (!$isRecent || $this->line() !== 'MN' || $this->block(10) !== "MN\r\nMN\r\nMN") {
                return false;
            }
        } catch (ServerFailure $failure) {
            // A proxy hangs up on a command that it does not know.
            return $failure->isDisconnection ? false : throw $failure;
        }
        // Commands that have followed the greeting are still to be answered.
        if ($this->writes === 1) {
            $this->markIdle();
        }
        return true;
    }

    /** @return resource */
    private function stream()
    {
        return is_resource($this->stream) ? $this->stream : throw ServerFailure::disconnection();
    }

    private function failure(): ServerFailure
    {
        return stream_get_meta_data($this->stream())['timed_out']
            ? ServerFailure::timeout()
            : ServerFailure::disconnection();
    }
}
