<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Item;

/**
 * The commands that store an item only if its key is absent, or has a version.
 *
 * When `ms` finds no room, it deletes the key's item whatever its condition, and that may be another's lock. The
 * classic commands do not. They give no version, so `mg` follows each.
 *
 * @internal
 */
final class ConditionalStore
{
    /**
     * @param array{string, string} $words the key's, from Keys::words()
     * @param ?string $version null if the key must be absent
     */
    public static function command(array $words, Item $item, ?float $seconds, ?string $version): string
    {
        [$word, $encoding] = $words;
        $expiry = Expiry::of($seconds);
        $length = strlen($item->bytes);
        // Only `ms` takes a key in Base64.
        if ($encoding !== '') {
            $condition = $version === null ? 'ME' : "C$version";
            return "ms $word $length F$item->flags T$expiry $condition c$encoding\r\n$item->bytes\r\n";
        }
        $fields = "$word $item->flags $expiry $length";
        return ($version === null ? "add $fields" : "cas $fields $version") . "\r\n$item->bytes\r\nmg $word c\r\n";
    }

    /** Whether the command has two replies. */
    public static function isClassic(string $command): bool
    {
        return $command[0] !== 'm';
    }
}
