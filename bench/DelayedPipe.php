<?php

declare(strict_types=1);

namespace CHash\Bench;

/** One direction of a connection through delay.php. Bytes leave a fixed time after they came, and nothing blocks. */
final class DelayedPipe
{
    /** @var list<array{due: int, bytes: string}> the oldest first */
    private array $chunks = [];
    private bool $isReading = true;

    /**
     * @param resource $from
     * @param resource $to
     * @param int $delay in microseconds
     */
    public function __construct(public readonly mixed $from, public readonly mixed $to, private readonly int $delay)
    {
        stream_set_blocking($to, false);
    }

    public function isReading(): bool
    {
        return $this->isReading;
    }

    public function isOver(): bool
    {
        return !$this->isReading && !$this->chunks;
    }

    /** Null if it holds nothing. */
    public function microsecondsUntilDue(): ?int
    {
        return $this->chunks ? max(0, $this->chunks[0]['due'] - self::microseconds()) : null;
    }

    /** Call it only when the socket is readable. */
    public function read(): void
    {
        $bytes = (string) stream_socket_recvfrom($this->from, 1 << 16);
        if ($bytes === '') {
            $this->isReading = false;
            return;
        }
        $this->chunks[] = ['due' => self::microseconds() + $this->delay, 'bytes' => $bytes];
    }

    /** Passes on what is due, as far as the socket takes it. */
    public function write(): void
    {
        while ($this->chunks && $this->microsecondsUntilDue() === 0) {
            $chunk = array_shift($this->chunks);
            $written = @fwrite($this->to, $chunk['bytes']);
            if ($written === false) {
                $this->chunks = [];
                $this->isReading = false;
            } elseif ($written < strlen($chunk['bytes'])) {
                $chunk['bytes'] = substr($chunk['bytes'], $written);
                array_unshift($this->chunks, $chunk);
                return;
            }
        }
    }

    private static function microseconds(): int
    {
        return (int) (hrtime(true) / 1000);
    }
}
