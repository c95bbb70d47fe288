<?php

declare(strict_types=1);

namespace CHash\Fallback;

/**
 * Layout::rendezvous(), as the manual's page on placements defines it.
 *
 * @internal
 */
final class Rendezvous extends Placement
{
    public function check(array $weights, ?string $oddName): void
    {
        foreach ($weights as $name => $weight) {
            if ($weight > 0 && ($weight < 1e-9 || $weight > 1e15)) {
                throw new \ValueError("The weight of server \"$name\" must be 0, or from 1e-9 to 1e15 in this layout");
            }
        }
        if ($oddName !== null) {
            throw new \ValueError("Server name \"$oddName\" has white space beside it; trim it");
        }
    }

    public function order(array $weights, int $hash): iterable
    {
        $ranks = [];
        foreach (array_filter($weights) as $name => $weight) {
            [$b, $a] = self::xxh3((string) $name);
            $x = self::multiply($hash ^ $a, 0x85ebca6b);
            $draw = self::multiply($x ^ ($x >> 16) ^ $b, 0xc2b2ae35);
            $ranks[] = [self::wait($draw) / $weight, $draw, (string) $name];
        }
        usort(
            $ranks,
            static fn (array $p, array $q): int => $p[0] <=> $q[0] ?: $p[1] <=> $q[1] ?: strcmp($p[2], $q[2]),
        );
        return array_column($ranks, 2);
    }

    /** -log2(1 - draw / 2^32) in fixed point, by straight lines between 257 known values. */
    private static function wait(int $draw): int
    {
        $rest = (1 << 32) - $draw;
        $shift = 33 - strlen(decbin($rest));
        $fraction = ($rest << $shift) - (1 << 32);
        [$below, $above] = [self::logarithm($fraction >> 24), self::logarithm(($fraction >> 24) + 1)];
        return ($shift << 32) - $below - (($above - $below) * ($fraction & 0xffffff) >> 24) + 1;
    }

    /** None of the 257 values is near enough to a half for a maths library's last digits to change it. */
    private static function logarithm(int $index): int
    {
        return (int) floor((1 << 32) * log(1 + $index / 256, 2) + 0.5);
    }
}
