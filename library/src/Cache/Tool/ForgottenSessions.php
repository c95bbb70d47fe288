<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use Closure;

/**
 * Finds sessions whose prefix nobody has named. A session is placed by its bare id, so it seems misplaced, but is on
 * one of its servers once its prefix is taken off. Other keys are so only by chance.
 *
 * @internal
 */
final class ForgottenSessions
{
    /** A prefix may end in this many characters that an id can have too, as Symfony's `sf_s` does in one. */
    private const AMBIGUOUS_CHARACTERS = 8;
    /** With more, a key that ends in a hash would often pass for a session. */
    private const LIKELY_AMBIGUOUS_CHARACTERS = 4;
    private const SEPARATORS = 4;
    private const USUAL_ID_LENGTHS = [26, 32, 40, 48, 64];
    private const SHORTEST_RANDOM_ID = 22;
    /** The logarithm of the odds against any of the prefixes fitting by chance, from which one counts as found. */
    private const CERTAIN = 8;
    private const SEVERAL = 8;
    /** A site has few session prefixes. Any further ones that fit do so by chance. */
    private const MOST_PREFIXES = 10;
    /** The odds take the chance for exact, so it must be known better than the share that a prefix explains. */
    private const TRIALS_OF_A_NAME = 8;

    /** @var array<array{int, int, int}> by prefix: its keys, those that it explains, and those with a likely id */
    private array $counts = [];
    private int $countsLimit = 100_000;
    private int $trials = 0;
    private int $luckyTrials = 0;

    /** @param Closure(string, string): bool $isHome takes a server and a key */
    public function __construct(private readonly Closure $isHome)
    {
    }

    /** @param list<string> $misplaced names */
    public function observe(string $server, array $misplaced): void
    {
        foreach ($misplaced as $name) {
            $this->tryChance($server, $name);
            foreach (self::splits($name) as $length => $isLikely) {
                $prefix = substr($name, 0, $length);
                [$keys, $explained, $likely] = $this->counts[$prefix] ?? [0, 0, 0];
                $explained += (int) ($this->isHome)($server, substr($name, $length));
                $this->counts[$prefix] = [$keys + 1, $explained, $likely + (int) $isLikely];
            }
        }
        if (count($this->counts) > $this->countsLimit) {
            $this->counts = array_filter($this->counts, static fn (array $counts): bool => $counts[0] > 1);
            $this->countsLimit = max($this->countsLimit, 2 * count($this->counts));
        }
    }

    /** Whether a possible prefix explains far more keys than chance would. */
    public function isCertain(string $prefix): bool
    {
        return $this->odds($this->counts[$prefix]) >= $this->certainOdds();
    }

    /** A CRC can make a prefix explain more leftovers than chance would, but seldom nearly all. */
    public function explainsNearlyAll(string $prefix): bool
    {
        [$keys, $explained] = $this->counts[$prefix];
        return $explained >= 0.9 * $keys;
    }

    public function hasRandomIds(string $prefix): bool
    {
        [$keys, , $likely] = $this->counts[$prefix];
        return $likely === $keys;
    }

    /** Whether it explains more than the luckiest would, of all the prefixes that random ids follow. */
    public function beatsItsRivals(string $prefix): bool
    {
        $rivals = array_filter($this->counts, static fn (array $counts): bool => $counts[2] === $counts[0]);
        return $this->odds($this->counts[$prefix]) > log(1 + count($rivals));
    }

    /** @return list<string> the certain ones, and then those that fit but have too few keys to be sure of */
    public function possiblePrefixes(): array
    {
        $certainOdds = $this->certainOdds();
        $odds = array_map($this->odds(...), $this->counts);
        $odds = array_filter($odds, static fn (float $each): bool => $each >= $certainOdds)
            + array_intersect_key($odds, array_filter($this->counts, $this->fits(...)));
        arsort($odds);
        return array_map(strval(...), array_slice(array_keys($odds), 0, self::MOST_PREFIXES));
    }

    /** Learns how often a made-up key belongs on such a server. */
    private function tryChance(string $server, string $name): void
    {
        for ($trial = 0; $trial < self::TRIALS_OF_A_NAME; $trial++) {
            $this->trials++;
            $this->luckyTrials += (int) ($this->isHome)($server, md5("$name$trial"));
        }
    }

    private function certainOdds(): float
    {
        $candidates = array_filter($this->counts, static fn (array $counts): bool => $counts[0] >= self::SEVERAL);
        return self::CERTAIN + log(1 + count($candidates));
    }

    /** @param array{int, int, int} $counts */
    private function fits(array $counts): bool
    {
        [$keys, $explained, $likely] = $counts;
        $explainsMost = 2 * $explained > $keys && $this->odds($counts) > $keys / 10;
        $explainsAllOfSeveral = $explained === $keys && $keys >= self::SEVERAL;
        return ($explainsMost && $likely === $keys) || $explainsAllOfSeveral;
    }

    /**
     * Chernoff's bound.
     *
     * @param array{int, int, int} $counts
     */
    private function odds(array $counts): float
    {
        [$keys, $explained] = $counts;
        $chance = ($this->luckyTrials + 1) / ($this->trials + 2);
        $share = $explained / $keys;
        if ($share <= $chance) {
            return 0;
        }
        $others = $share < 1 ? ($keys - $explained) * log((1 - $share) / (1 - $chance)) : 0;
        return $explained * log($share / $chance) + $others;
    }

    /** @return array<int, bool> by the length of each prefix that the name may have, whether a random id follows */
    private static function splits(string $name): array
    {
        preg_match('/^[A-Za-z0-9,-]*/', strrev($name), $tail);
        $idLength = strlen($tail[0] ?? '');
        $start = strlen($name) - $idLength;
        // The prefix in a cache's options is not hashed either, and any key can follow it.
        preg_match_all('/[^A-Za-z0-9](?=.)/s', $name, $separators, PREG_OFFSET_CAPTURE);
        $splits = [];
        $offsets = array_column($separators[0], 1);
        foreach ([...array_slice($offsets, 0, self::SEPARATORS), ...array_slice($offsets, -1)] as $offset) {
            $rest = strlen($name) - $offset - 1;
            $splits[$offset + 1] = $rest <= $idLength && $rest >= self::SHORTEST_RANDOM_ID;
        }
        for ($extra = 0; $extra <= self::AMBIGUOUS_CHARACTERS && $extra < $idLength; $extra++) {
            $splits[$start + $extra] ??= $extra === 0 && $idLength >= self::SHORTEST_RANDOM_ID;
        }
        foreach (self::USUAL_ID_LENGTHS as $length) {
            if ($length <= $idLength) {
                $isLikely = $idLength - $length <= self::LIKELY_AMBIGUOUS_CHARACTERS;
                $splits[strlen($name) - $length] = $isLikely || ($splits[strlen($name) - $length] ?? false);
            }
        }
        unset($splits[0]);
        return $splits;
    }
}
