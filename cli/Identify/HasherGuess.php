<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Expression;
use CHash\ConsistentHash;

/**
 * On a ring, keys with neighbouring hashes share a server unless a point lies between them. That tells the hasher
 * and roughly the number of points, whatever the labels are.
 */
final class HasherGuess
{
    private const HASHERS = 6;
    /** In standard deviations above chance. */
    private const SIGNIFICANT = 6.0;

    /** @return array<string, ?float> the hashers worth a search, each with the points of the whole ring if that shows */
    public static function hashers(Observations $observations): array
    {
        $count = count($observations->keys);
        $chance = array_sum(array_map(
            static fn (int $keys): float => ($keys / $count) ** 2,
            array_count_values($observations->owners),
        ));
        $significance = $points = [];
        foreach (Candidates::hashers() as $hasher) {
            $excess = (self::agreement($hasher, $observations) - $chance) / max(1 - $chance, 1e-9);
            $significance[$hasher] = $excess * sqrt($count * (1 - $chance) / $chance);
            $points[$hasher] = $significance[$hasher] > self::SIGNIFICANT ? $count * (1 / $excess - 1) : null;
        }
        arsort($significance);
        $best = array_slice(array_keys($significance), 0, self::HASHERS);
        $clear = array_filter($best, static fn (string $hasher): bool => $points[$hasher] !== null);
        $hashers = [];
        $usual = Candidates::USUAL_HASHERS;
        foreach ($clear ? [...$clear, ...$usual] : [...$usual, ...$best] as $one) {
            $hashers[$one] = $points[$one];
        }
        return $hashers;
    }

    /** The share of keys that are on the same server as the key with the next hash. */
    private static function agreement(string $hasher, Observations $observations): float
    {
        $ring = new ConsistentHash([], Expression::layout("Layout::modulo($hasher)"));
        $hashes = array_map($ring->cHash(...), $observations->keys);
        asort($hashes);
        $same = 0;
        $previous = null;
        foreach ($hashes as $index => $hash) {
            $same += (int) ($observations->owners[$index] === $previous);
            $previous = $observations->owners[$index];
        }
        return $same / count($hashes);
    }
}
