<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use Redis;
use RedisArray;
use RedisException;

/**
 * One of phpredis's compressions, by its name in the options. It needs no server, so it serves Predis too.
 *
 * @internal
 */
enum Compression: string
{
    case Lz4 = 'lz4';
    case Zstd = 'zstd';
    case Lzf = 'lzf';

    /** The most bytes that a compressed value may expand to. phpredis takes up to three times as much meanwhile. */
    public const LIMIT = 16 << 20;

    /** Why this host cannot use it, or null if it can. */
    public function obstacle(): ?string
    {
        return match (true) {
            !extension_loaded('redis') => 'this host lacks phpredis',
            // @phpstan-ignore function.alreadyNarrowedType (an older phpredis lacks it)
            !method_exists(Redis::class, '_uncompress') => "this host's phpredis is too old",
            !defined($this->constantName()) => "this host's phpredis was built without it",
            default => null,
        };
    }

    public function compress(string $bytes): string
    {
        return $this->phpRedis()->_compress($bytes);
    }

    /**
     * @param int $size what the bytes are said to expand to
     * @throws UnreadableValue
     */
    public function expand(string $bytes, int $size): string
    {
        $obstacle = $this->obstacle();
        if ($obstacle !== null) {
            throw new UnreadableValue("it is compressed with $this->value, but $obstacle");
        }
        // phpredis takes as much memory as the compressed bytes ask for, whatever we were told of them.
        $asked = match ($this) {
            self::Lz4 => ExpandedSize::ofLz4($bytes),
            self::Zstd => ExpandedSize::ofZstd($bytes),
            self::Lzf => ExpandedSize::canLzfExceed($bytes, self::LIMIT)
                ? ExpandedSize::ofLzf($bytes, self::LIMIT)
                : $size,
        };
        if (max($size, $asked ?? 0) > self::LIMIT) {
            throw UnreadableValue::tooLarge(self::LIMIT);
        }
        if ($asked !== $size) {
            throw UnreadableValue::damaged();
        }
        try {
            return $this->phpRedis()->_uncompress($bytes);
        } catch (RedisException) {
            throw UnreadableValue::damaged();
        }
    }

    private function constantName(): string
    {
        return 'Redis::COMPRESSION_' . strtoupper($this->value);
    }

    private function phpRedis(): Redis
    {
        static $clients = [];
        return $clients[$this->value] ??= $this->newPhpRedis();
    }

    /** Before phpredis 6 a client takes no option until it has an address. A lazy array gives it one, never opened. */
    private function newPhpRedis(): Redis
    {
        // @phpstan-ignore argument.type (the stub allows only strings as options)
        $array = new RedisArray(['/dev/null'], ['lazy_connect' => true]);
        $client = $array->_instance('/dev/null');
        assert($client instanceof Redis);
        $client->setOption(Redis::OPT_COMPRESSION, constant($this->constantName()));
        return $client;
    }
}
