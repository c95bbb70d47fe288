<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;
use Stringable;

/**
 * The commands that store an item only if its key is absent, or has a version.
 *
 * When `ms` finds no room, it deletes the key's item whatever its condition, and that may be another's lock. The
 * classic commands do not. They give no version, so `mg` follows each. Another client may write between the two.
 *
 * @internal
 */
final class ConditionalStore implements Stringable
{
    /** How often an add is tried while reservations come and go. */
    public const TRIES = 16;

    /** Enough for a lock's owner. Larger values are not read back, since the replies would not fit the buffers. */
    private const MAX_COMPARED_BYTES = 64;
    /** No item has it, so nothing that depends on it happens. */
    private const LOST_VERSION = '9223372036854775807';

    private function __construct(
        private readonly string $word,
        private readonly Item $item,
        private readonly int $expiry,
        private readonly ?string $version,
    ) {
    }

    /**
     * @param array{string, string} $words the key's, from Keys::words()
     * @param ?string $version null if the key must be absent
     */
    public static function command(array $words, Item $item, ?float $seconds, ?string $version): self|string
    {
        [$word, $encoding] = $words;
        $expiry = Expiry::of($seconds);
        if ($encoding === '') {
            return new self($word, $item, $expiry, $version);
        }
        // Only `ms` takes a key in Base64.
        $length = strlen($item->bytes);
        $condition = $version === null ? 'ME' : "C$version";
        return "ms $word $length F$item->flags T$expiry $condition c$encoding\r\n$item->bytes\r\n";
    }

    public function __toString(): string
    {
        $fields = "$this->word {$this->item->flags} $this->expiry " . strlen($this->item->bytes);
        $store = $this->version === null ? "add $fields" : "cas $fields $this->version";
        $wanted = $this->readsValue() ? 'f c v' : 'f c';
        return "$store\r\n{$this->item->bytes}\r\nmg $this->word $wanted\r\n";
    }

    /** Any reservation will do in place of ours, so its flags say enough. */
    public function readsValue(): bool
    {
        return strlen($this->item->bytes) <= self::MAX_COMPARED_BYTES && $this->item->flags >> 16 !== Codec::RESERVED;
    }

    /**
     * The version of what was stored, or null if nothing tells whether that is what was found.
     *
     * @param ?Item $found by the `mg`
     */
    public function storedVersion(?Item $found): ?string
    {
        if ($found?->flags !== $this->item->flags || ($this->readsValue() && $found->bytes !== $this->item->bytes)) {
            return self::LOST_VERSION;
        }
        // Reservations and twins have flags that no plain write gives.
        return $this->readsValue() || $found->flags >> 16 >= Codec::RESERVED ? $found->version : null;
    }
}
