<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached\Twin;

use CHash\Backend\Item;

/**
 * The user flags that say that an item has a twin.
 *
 * Another client's write drops a mark. Its increment or append keeps the flags, so a mark also follows the item's
 * number and size. A released host copies a digest to other servers with its flags, so that mark also follows the
 * server.
 *
 * @internal
 */
final class Marks
{
    private const FIRST = 0xD000;
    /** A prime, so that round increments change the mark. */
    private const COUNT = 4093;
    private const CLAIM = 0xDFFF;

    public function __construct(private readonly string $server)
    {
    }

    public function onDigest(Item $item): Item
    {
        return self::marked($item, crc32($this->server) % self::COUNT);
    }

    public function onPlain(Item $item): Item
    {
        return self::marked($item, 0);
    }

    /** The digest of an add that has not yet got the plain name. */
    public function asClaim(Item $item): Item
    {
        return self::flagged($item, self::CLAIM);
    }

    public function without(Item $item): Item
    {
        $isMarked = $item->flags >> 16 >= self::FIRST && $item->flags >> 16 <= self::CLAIM;
        return $isMarked ? self::flagged($item, 0) : $item;
    }

    private static function marked(Item $item, int $offset): Item
    {
        $number = abs((int) substr($item->bytes, 0, 20) % self::COUNT);
        return self::flagged($item, self::FIRST + ($offset + $number + strlen($item->bytes)) % self::COUNT);
    }

    private static function flagged(Item $item, int $userFlags): Item
    {
        return new Item($item->bytes, $userFlags << 16 | $item->flags & 0xffff, $item->seconds, $item->version);
    }
}
