<?php

declare(strict_types=1);

namespace CHash\Fallback;

use CHash\Exception;

/**
 * Layout::standard(), as the manual's page on placements defines it.
 *
 * @internal
 */
final class StandardRing extends Placement
{
    /** @var ?array{list<int>, list<string>} the points' positions, ascending, and their servers */
    private ?array $points = null;

    public function __construct(private readonly int $replicas)
    {
    }

    public function check(array $weights, ?string $oddName): void
    {
        if (array_sum(array_map($this->pointCount(...), $weights)) > self::MAX_POINTS) {
            throw new Exception(
                'The ring would pass its limit of ' . self::MAX_POINTS . ' points; use smaller weights'
            );
        }
        if ($oddName !== null) {
            trigger_error("Server name \"$oddName\" has white space beside it; trim it", E_USER_DEPRECATED);
        }
    }

    public function order(array $weights, int $hash): iterable
    {
        [$positions, $owners] = $this->points ??= $this->makePoints($weights);
        for ($low = 0, $high = count($positions); $low < $high;) {
            $middle = ($low + $high) >> 1;
            [$low, $high] = $positions[$middle] < $hash ? [$middle + 1, $high] : [$low, $middle];
        }
        for ($unseen = array_filter($weights); $unseen; $low++) {
            $server = $owners[$low % count($owners)];
            if (isset($unseen[$server])) {
                unset($unseen[$server]);
                yield $server;
            }
        }
    }

    /** Before PHP 8.4, round() takes a number just below a half for a half. */
    private function pointCount(float $weight): float
    {
        $exact = $this->replicas * $weight;
        return $weight > 0 ? max(1.0, floor($exact) + ($exact - floor($exact) >= 0.5 ? 1 : 0)) : 0.0;
    }

    /**
     * @param array<float> $weights
     * @return array{list<int>, list<string>}
     */
    private function makePoints(array $weights): array
    {
        $positions = $owners = [];
        foreach ($weights as $name => $weight) {
            [$b, $a] = self::xxh3((string) $name);
            for ($i = $this->pointCount($weight) - 1; $i >= 0; $i--) {
                $positions[] = self::mix(self::mix(($a + (int) $i) & 0xffffffff) ^ $b);
                $owners[] = (string) $name;
            }
        }
        array_multisort($positions, $owners, SORT_STRING);
        return [$positions, $owners];
    }

    /** MurmurHash3's finalizer. */
    private static function mix(int $x): int
    {
        $x = self::multiply($x ^ ($x >> 16), 0x85ebca6b);
        $x = self::multiply($x ^ ($x >> 13), 0xc2b2ae35);
        return $x ^ ($x >> 16);
    }
}
