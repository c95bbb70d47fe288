<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

/**
 * The stored form of a value that is compressed, or serialized with igbinary, or both.
 *
 * It has Codec::MARK, a letter for the serializer, one for the compression, the size and the CRC-32 of the serialized
 * value, and then the body. The sum is of the expanded bytes, since phpredis pads an LZ4 block that ends early with
 * whatever was in its memory.
 *
 * @internal
 */
final class Envelope
{
    private const HEADER_BYTES = 14;
    private const PHP = 'p';
    private const IGBINARY = 'i';
    private const UNCOMPRESSED = '-';
    private const COMPRESSIONS = ['l' => Compression::Lz4, 'z' => Compression::Zstd, 'f' => Compression::Lzf];

    private function __construct(
        public readonly bool $isIgbinary,
        private readonly ?Compression $compression,
        private readonly int $size,
        private readonly int $checksum,
        private readonly string $body,
    ) {
    }

    public static function wrap(string $serialized, bool $isIgbinary, ?Compression $compression): string
    {
        return Codec::MARK
            . ($isIgbinary ? self::IGBINARY : self::PHP)
            . ($compression ? array_search($compression, self::COMPRESSIONS, true) : self::UNCOMPRESSED)
            . pack('NN', strlen($serialized), crc32($serialized))
            . ($compression ? $compression->compress($serialized) : $serialized);
    }

    /** @throws UnreadableValue */
    public static function parse(string $bytes): self
    {
        $header = strlen($bytes) > self::HEADER_BYTES
            ? unpack('aserializer/acompression/Nsize/Nchecksum', $bytes, strlen(Codec::MARK))
            : false;
        if (!$header) {
            throw UnreadableValue::damaged();
        }
        $isIgbinary = $header['serializer'] === self::IGBINARY;
        $compression = self::COMPRESSIONS[$header['compression']] ?? null;
        $knowsSerializer = $isIgbinary || $header['serializer'] === self::PHP;
        $knowsCompression = $compression || $header['compression'] === self::UNCOMPRESSED;
        if (!$knowsSerializer || !$knowsCompression) {
            throw new UnreadableValue('it has a form that this release does not know');
        }
        // With 32-bit integers, a size from 2 GiB up is negative.
        if ($header['size'] < 0) {
            throw UnreadableValue::damaged();
        }
        $body = substr($bytes, self::HEADER_BYTES);
        return new self($isIgbinary, $compression, $header['size'], $header['checksum'], $body);
    }

    /** @throws UnreadableValue */
    public function serialized(): string
    {
        $serialized = $this->compression?->expand($this->body, $this->size) ?? $this->body;
        $isWhole = strlen($serialized) === $this->size && crc32($serialized) === $this->checksum;
        return $isWhole ? $serialized : throw UnreadableValue::damaged();
    }
}
