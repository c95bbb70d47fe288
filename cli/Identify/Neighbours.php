<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Expression;
use CHash\ConsistentHash;

/**
 * On a ring, keys with neighbouring hashes share a server unless a point lies between them. That tells the hasher
 * and roughly the number of points, whatever the labels are.
 */
final class Neighbours
{
    private const HASHERS = 6;
    /** In standard deviations above chance. */
    private const CLEAR = 6.0;

    /** @return array<string, ?float> the hashers worth a search, each with the points of the whole ring if that shows */
    public static function hashers(Evidence $evidence): array
    {
        $count = count($evidence->keys);
        $chance = array_sum(array_map(
            static fn (int $keys): float => ($keys / $count) ** 2,
            array_count_values($evidence->owners),
        ));
        $clarity = $points = [];
        foreach (Candidates::hashers() as $hasher) {
            $excess = (self::agreement($hasher, $evidence) - $chance) / max(1 - $chance, 1e-9);
            $clarity[$hasher] = $excess * sqrt($count * (1 - $chance) / $chance);
            $points[$hasher] = $clarity[$hasher] > self::CLEAR ? $count * (1 / $excess - 1) : null;
        }
        arsort($clarity);
        $best = array_slice(array_keys($clarity), 0, self::HASHERS);
        $clear = array_filter($best, static fn (string $hasher): bool => $points[$hasher] !== null);
        $hashers = [];
        $usual = Candidates::USUAL_HASHERS;
        foreach ($clear ? [...$clear, ...$usual] : [...$usual, ...$best] as $one) {
            $hashers[$one] = $points[$one];
        }
        return $hashers;
    }

    /** The share of neighbours that have one server. */
    private static function agreement(string $hasher, Evidence $evidence): float
    {
        $ring = new ConsistentHash([], Expression::layout("Layout::modulo($hasher)"));
        $hashes = array_map($ring->cHash(...), $evidence->keys);
        asort($hashes);
        $same = 0;
        $previous = null;
        foreach ($hashes as $index => $hash) {
            $same += (int) ($evidence->owners[$index] === $previous);
            $previous = $evidence->owners[$index];
        }
        return $same / count($hashes);
    }
}
