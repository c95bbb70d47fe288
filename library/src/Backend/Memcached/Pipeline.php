<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;
use CHash\Backend\Reply;
use CHash\Backend\ServerFailure;

/**
 * Sends meta commands without waiting for each reply, and reads the replies. One that says yes is a hit, and an Item.
 *
 * @internal
 */
final class Pipeline
{
    /** So few commands, or their replies, fit the sockets' buffers. With more, both sides could wait to write. */
    private const WINDOW = 256;
    /** Replies with no value are short. */
    private const WINDOW_WITHOUT_VALUES = 512;
    private const MAX_VALUE_BYTES = 16 << 20;
    private const MEMCACHED_MAX_ITEM_BYTES = 1 << 30;
    /** Flags come back in the order in which the commands here ask for them. */
    private const YES = '/^(?:HD|VA (\d{1,10}))(?: f(\d{1,10}))?(?: c(\d{1,20}))?(?: t(-1|\d{1,10}))?'
        . '(?: s(\d{1,10}))?(?: [WXZ])*\z/';

    /** @var array<Item> by key, what was in the way of a ConditionalStore */
    public array $obstacles = [];

    /** @var list<array<ConditionalStore|string>> */
    private readonly array $windows;

    /**
     * Sends the first window.
     *
     * @param array<ConditionalStore|string> $commands by key
     * @param bool $wantsValues whether each yes must come with a value
     */
    public function __construct(
        private readonly Connection $connection,
        array $commands,
        private readonly bool $wantsValues = false,
    ) {
        $this->windows = array_chunk($commands, $wantsValues ? self::WINDOW : self::WINDOW_WITHOUT_VALUES, true);
        $this->send(0);
    }

    /** An Item that was asked for its size has that in place of its bytes. */
    public function finish(): Reply
    {
        $reply = new Reply();
        foreach ($this->windows as $index => $window) {
            foreach ($window as $key => $command) {
                is_string($command)
                    ? $this->read($key, $reply, $this->wantsValues)
                    : $this->readClassic($key, $reply, $command);
            }
            if ($this->connection->line() !== 'MN') {
                throw ServerFailure::nonsense();
            }
            $this->send($index + 1);
        }
        $this->connection->markIdle();
        return $reply;
    }

    private function send(int $index): void
    {
        if (isset($this->windows[$index])) {
            $this->connection->write(implode('', $this->windows[$index]) . "mn\r\n");
        }
    }

    private function readClassic(int|string $key, Reply $reply, ConditionalStore $store): void
    {
        $line = $this->connection->line();
        if (!in_array($line, ['STORED', 'NOT_STORED', 'EXISTS', 'NOT_FOUND'], true)) {
            $reply->refusals[$key] = self::refusal($line);
        }
        $after = new Reply();
        $this->read($key, $after, $store->readsValue());
        if ($line === 'STORED') {
            $reply->hits[$key] = new Item('', version: $store->storedVersion($after->hits[$key] ?? null));
        } else {
            $this->obstacles += $after->hits;
        }
    }

    private function read(int|string $key, Reply $reply, bool $wantsValue): void
    {
        // Up to 1.6.17 the replies to `md` end with a space.
        $line = rtrim($this->connection->line(), ' ');
        if (!preg_match(self::YES, $line, $parts, PREG_UNMATCHED_AS_NULL)) {
            if (!preg_match('/^(?:EN|NS|EX|NF)(?: c\d+)?\z/', $line)) {
                $reply->refusals[$key] = self::refusal($line);
            }
            return;
        }
        [, $length, $flags, $version, $seconds, $size] = $parts;
        if (($length !== null) !== $wantsValue || $length > self::MEMCACHED_MAX_ITEM_BYTES) {
            throw ServerFailure::nonsense();
        }
        if ($length > self::MAX_VALUE_BYTES) {
            $this->connection->discardBlock((int) $length);
            $reply->refusals[$key] = 'it is too large to copy';
            return;
        }
        $bytes = $length === null ? (string) $size : $this->connection->block((int) $length);
        $seconds = $seconds === null || $seconds === '-1' ? null : max(1.0, (float) $seconds);
        $reply->hits[$key] = new Item($bytes, (int) $flags, $seconds, $version);
    }

    /** @throws ServerFailure unless the line is about an item */
    public static function refusal(string $line): string
    {
        return match (true) {
            str_starts_with($line, 'SERVER_ERROR object too large') => 'it is too large',
            str_starts_with($line, 'SERVER_ERROR out of memory') => 'the server is out of memory',
            str_starts_with($line, 'SERVER_ERROR') => throw new ServerFailure('it reports an error of its own'),
            default => throw ServerFailure::nonsense(),
        };
    }
}
