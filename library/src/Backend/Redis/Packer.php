<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use InvalidArgumentException;

/**
 * Writes values as the options `serializer` and `compression` ask. A cache with neither does not load it.
 *
 * @internal
 */
final class Packer
{
    /** Below this, compression would save less than Redis spends on a key. */
    private const FEWEST_BYTES_TO_COMPRESS = 256;

    public readonly bool $usesIgbinary;
    private readonly ?Compression $compression;

    /** @throws InvalidArgumentException */
    public function __construct(mixed $serializer, mixed $compression)
    {
        $this->usesIgbinary = self::usesIgbinary($serializer);
        $this->compression = self::compression($compression);
    }

    public function pack(mixed $value): string
    {
        // igbinary makes no scalar smaller. And Laravel's tags and Symfony's generations stay readable to every host.
        $isIgbinary = $this->usesIgbinary && (is_array($value) || is_object($value));
        $serialized = $isIgbinary ? self::igbinary($value) : serialize($value);
        $size = strlen($serialized);
        if ($this->compression && $size >= self::FEWEST_BYTES_TO_COMPRESS && $size <= Compression::LIMIT) {
            $compressed = Envelope::wrap($serialized, $isIgbinary, $this->compression);
            if (strlen($compressed) < $size) {
                return $compressed;
            }
        }
        return $isIgbinary ? Envelope::wrap($serialized, true, null) : $serialized;
    }

    private static function igbinary(mixed $value): string
    {
        return igbinary_serialize($value) ?: throw new InvalidArgumentException('igbinary cannot serialize the value');
    }

    private static function usesIgbinary(mixed $serializer): bool
    {
        return match ($serializer) {
            '', 'php' => false,
            'igbinary' => extension_loaded('igbinary')
                ?: throw new InvalidArgumentException("The option 'serializer' is igbinary, which this host lacks"),
            default => throw new InvalidArgumentException("The option 'serializer' must be 'php' or 'igbinary'"),
        };
    }

    private static function compression(mixed $name): ?Compression
    {
        if ($name === '') {
            return null;
        }
        $compression = Compression::tryFrom(is_string($name) ? $name : '')
            ?? throw new InvalidArgumentException("The option 'compression' must be 'lz4', 'zstd' or 'lzf'");
        $obstacle = $compression->obstacle();
        return $obstacle === null
            ? $compression
            : throw new InvalidArgumentException("The option 'compression' is $compression->value, but $obstacle");
    }
}
