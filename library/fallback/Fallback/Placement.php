<?php

declare(strict_types=1);

namespace CHash\Fallback;

/**
 * How a layout orders the servers for a key's hash.
 *
 * @internal
 */
abstract class Placement
{
    public const MAX_POINTS = 1 << 24;

    /**
     * Throws if the layout cannot have these servers, or warns of one that is new and oddly named.
     *
     * @param array<float> $weights by name
     */
    abstract public function check(array $weights, ?string $oddName): void;

    /**
     * @param array<float> $weights by name; the same at every call
     * @return iterable<string> each server that has a weight above 0, the owner first
     */
    abstract public function order(array $weights, int $hash): iterable;

    /** @return array{int, int} the upper and the lower half of XXH3-64 */
    public static function xxh3(string $bytes): array
    {
        $digest = hash('xxh3', $bytes);
        return [(int) hexdec(substr($digest, 0, 8)), (int) hexdec(substr($digest, 8))];
    }

    /** Modulo 2^32. In halves, because PHP turns a product that overflows into a float. */
    protected static function multiply(int $a, int $b): int
    {
        return ($a * ($b & 0xffff) + (($a * ($b >> 16) & 0xffff) << 16)) & 0xffffffff;
    }
}
