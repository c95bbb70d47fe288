<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;
use Memcached;
use UnitEnum;

/**
 * Writes values in the form that php-memcached reads, for the writes that do not go through it.
 *
 * @internal
 */
final class Codec
{
    /** php-memcached leaves the upper 16 bits of the flags to its user. This value of them marks a reservation. */
    public const RESERVED = 0xC4A5;
    // @phpstan-ignore classConstant.notFound (its stubs lack it)
    public const OPT_USER_FLAGS = Memcached::OPT_USER_FLAGS;

    private const STRING = 0;
    private const INTEGER = 1;
    private const FLOAT = 2;
    private const BOOLEAN = 3;
    private const SERIALIZED = 4;
    private const IGBINARY = 5;
    private const JSON = 6;
    private const MSGPACK = 7;
    private const ZLIB = 0x30;

    /** @param array<int, mixed> $options php-memcached's */
    public function __construct(private readonly array $options)
    {
    }

    public function encode(mixed $value): Item
    {
        if ($value instanceof Item) {
            return $value;
        }
        [$bytes, $flags] = match (true) {
            is_string($value) => [$value, self::STRING],
            is_int($value) => [(string) $value, self::INTEGER],
            is_bool($value) => [(string) $value, self::BOOLEAN],
            is_float($value) => [self::float($value), self::FLOAT],
            default => $this->serialize($value),
        };
        if (strlen($bytes) > 64 && ($compressed = $this->compress($bytes)) !== null) {
            [$bytes, $flags] = [$compressed, $flags | self::ZLIB];
        }
        $userFlags = $this->options[self::OPT_USER_FLAGS] ?? 0;
        return new Item($bytes, $flags | max(0, (int) $userFlags) << 16);
    }

    /**
     * The reservation for a copy of the item. A client that knows nothing of reservations reads it as that copy.
     * A number is serialized in it, so that memcached will not increment it.
     */
    public static function reservation(Item $item): Item
    {
        $mark = self::RESERVED << 16;
        $type = $item->flags & 0xffff;
        return $type <= self::BOOLEAN && $item->isNumber()
            ? new Item(serialize(self::scalar($item->bytes, $type)), $mark | self::SERIALIZED)
            : new Item($item->bytes, $mark | $type);
    }

    /** Whether it is a reservation with a token of its own, as Verb::Lease describes it. */
    public static function hasToken(Item $item): bool
    {
        return $item->flags === (self::RESERVED << 16 | self::BOOLEAN) && strlen($item->bytes) > 1;
    }

    /** What php-memcached has read, in a form that decode() turns back. */
    public static function plain(mixed $value, string $version): Item
    {
        [$bytes, $flags] = match (true) {
            is_string($value) => [$value, self::STRING],
            is_int($value) => [(string) $value, self::INTEGER],
            default => [serialize($value), self::SERIALIZED],
        };
        return new Item($bytes, $flags, Item::UNKNOWN, $version);
    }

    /** @return ?array{mixed} the value, for php-memcached to store; null if only php-memcached could decode it */
    public static function decode(Item $item): ?array
    {
        $type = $item->flags & 0xf;
        $bytes = match ($item->flags & 0xfff0) {
            0 => $item->bytes,
            self::ZLIB => function_exists('gzuncompress') ? @gzuncompress(substr($item->bytes, 4)) : false,
            default => false,
        };
        if ($bytes === false || $type <= self::BOOLEAN) {
            return $bytes === false ? null : [self::scalar($bytes, $type)];
        }
        try {
            $value = match ($type) {
                self::SERIALIZED => @unserialize($bytes),
                self::IGBINARY => @igbinary_unserialize($bytes) ?? ($bytes === igbinary_serialize(null) ? null : false),
                self::JSON => json_decode($bytes, flags: JSON_THROW_ON_ERROR),
                self::MSGPACK => @msgpack_unpack($bytes),
                default => false,
            };
        } catch (\Throwable) {
            return null;
        }
        return $value === false && $bytes !== 'b:0;' ? null : [$value];
    }

    private static function scalar(string $bytes, int $type): mixed
    {
        return match ($type) {
            self::INTEGER => (int) $bytes,
            self::FLOAT => ['Infinity' => INF, '-Infinity' => -INF, 'NaN' => NAN][$bytes] ?? (float) $bytes,
            self::BOOLEAN => $bytes === '1',
            default => $bytes,
        };
    }

    private static function float(float $value): string
    {
        return match (true) {
            is_nan($value) => 'NaN',
            is_infinite($value) => $value > 0 ? 'Infinity' : '-Infinity',
            default => sprintf('%.17H', $value),
        };
    }

    /** @return array{string, int} */
    private function serialize(mixed $value): array
    {
        $serializer = $this->options[Memcached::OPT_SERIALIZER] ?? match (ini_get('memcached.serializer')) {
            'igbinary' => Memcached::SERIALIZER_IGBINARY,
            'json', 'json_array' => Memcached::SERIALIZER_JSON,
            'msgpack' => Memcached::SERIALIZER_MSGPACK,
            default => Memcached::SERIALIZER_PHP,
        };
        // php-memcached crashes on what serialize() wrote for an enum case that no longer exists, but not on this.
        if ($value instanceof UnitEnum && $serializer == Memcached::SERIALIZER_PHP && Memcached::HAVE_IGBINARY) {
            $serializer = Memcached::SERIALIZER_IGBINARY;
        }
        return match ((int) $serializer) {
            Memcached::SERIALIZER_IGBINARY => [(string) igbinary_serialize($value), self::IGBINARY],
            Memcached::SERIALIZER_MSGPACK => [msgpack_pack($value), self::MSGPACK],
            Memcached::SERIALIZER_JSON, Memcached::SERIALIZER_JSON_ARRAY => [(string) json_encode($value), self::JSON],
            default => [serialize($value), self::SERIALIZED],
        };
    }

    /** Follows php-memcached's settings, but always with zlib, which is the one of its methods that PHP has. */
    private function compress(string $bytes): ?string
    {
        $isWanted = ($this->options[Memcached::OPT_COMPRESSION] ?? true)
            && strlen($bytes) >= (int) ini_get('memcached.compression_threshold');
        $compressed = $isWanted && function_exists('gzcompress') ? gzcompress($bytes, 1) : false;
        return $compressed && strlen($bytes) > strlen($compressed) * (float) ini_get('memcached.compression_factor')
            ? pack('L', strlen($bytes)) . $compressed
            : null;
    }
}
