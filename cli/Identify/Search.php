<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Catalogue;
use CHash\Cli\Server;
use Closure;

/** Looks for the layouts that fit a sample: those of clients and modulo first, then rings written by hand. */
final class Search
{
    /** A ring agrees on about half of the keys with one that has twice the points, so few counts need a try. */
    private const RUNGS = [1, 2, 3, 4, 6, 12, 32, 100, 300, 1000, 3000];
    private const ROUND_COUNTS = [160, 100, 64, 128, 32, 200, 256, 150, 50, 40, 500, 512, 1000, 1024, 300, 20, 16, 10];
    private const MOST_POINTS = 300_000;
    private const LEADS = 8;
    private const PLATEAU = 8;
    /** What a glance must show for a closer look. */
    private const PROMISING = 0.2;

    private readonly Trials $trials;
    private readonly float $weight;

    /** @param list<Server> $servers */
    public function __construct(array $servers, private readonly Evidence $evidence)
    {
        $this->trials = new Trials($servers, $evidence);
        $this->weight = array_sum(array_column($servers, 'weight'));
    }

    /**
     * @param ?string $expected what the configuration says
     * @return list<string> those that do best, the likeliest first
     */
    public function run(?string $expected): array
    {
        foreach ([...(array) $expected, ...Candidates::fixed()] as $layout) {
            if (in_array($layout, Catalogue::NAMED, true) || $this->trials->glance($layout) > self::PROMISING) {
                $this->trials->score($layout);
            }
        }
        $families = ['standard(%d)', 'flexihash(Hasher::crc32(), %d)', 'flexihash(Hasher::md5(), %d)'];
        foreach ($this->trials->anyFits() ? [] : $families as $family) {
            $layout = static fn (int $points): string => sprintf("Layout::$family", $points);
            [$promise, $points] = $this->bestRung($layout, $this->rungs(null));
            if ($promise > self::PROMISING) {
                $this->climb($layout, $points);
            }
        }
        $hashers = $this->trials->anyFits() ? [] : Neighbours::hashers($this->evidence);
        foreach ([Candidates::plainLabels(), Candidates::wordyLabels()] as $labels) {
            foreach ($hashers as $hasher => $allPoints) {
                if (!$this->trials->anyFits() && !$this->trials->isExhausted()) {
                    $this->searchRings($hasher, $labels, $this->rungs($allPoints));
                }
            }
        }
        return $this->trials->best();
    }

    public function wasCutShort(): bool
    {
        return $this->trials->isExhausted();
    }

    /** @return list<int> */
    private function rungs(?float $allPoints): array
    {
        $guess = $allPoints === null ? null : max(1, $allPoints / $this->weight);
        return array_values(array_filter(self::RUNGS, fn (int $rung): bool => $guess === null
            ? $rung <= 100 || ($rung < 3000 && $rung * $this->weight <= self::MOST_POINTS / 10)
            : $rung >= min($guess / 3, 3000) && $rung <= max($guess * 3, 6)));
    }

    /**
     * @param list<string> $labels
     * @param list<int> $rungs
     */
    private function searchRings(string $hasher, array $labels, array $rungs): void
    {
        $leads = [];
        foreach ($labels as $label) {
            $numbered = str_contains($label, '{i}');
            // The first index shows only where there are few points.
            $fewPoints = array_values(array_filter($rungs, static fn (int $rung): bool => $numbered && $rung <= 4));
            foreach ([[true, 0], [false, 0], [true, 1], [false, 1]] as [$forward, $first]) {
                $form = new RingForm($hasher, $label, $forward, $first);
                $own = $first > 0 ? $fewPoints : ($numbered ? $rungs : [1]);
                $leads[] = [...$this->bestRung($form->layout(...), $own), $form];
            }
        }
        usort($leads, static fn (array $a, array $b): int => $b[0] <=> $a[0]);
        foreach (array_slice($leads, 0, self::LEADS) as [$promise, $points, $form]) {
            if ($promise > self::PROMISING) {
                $this->refine($form, $points);
            }
        }
    }

    private function refine(RingForm $lead, int $start): void
    {
        $numbered = str_contains($lead->label, '{i}');
        foreach ($numbered ? [0, 1] : [0] as $first) {
            $form = $lead->with($lead->hasher, $first);
            $points = $numbered ? $this->climb($form->layout(...), $start) : 1;
            if ($this->trials->score($form->layout($points)) < 0.6 * count($this->evidence->keys)) {
                continue;
            }
            foreach (['', ...preg_filter('/.+/', '->bits($0)', Candidates::HIGH_BITS)] as $bits) {
                $variants = [...$form->with($form->hasher . $bits, $first)->variants($points)];
                if (array_filter($variants, $this->trials->fits(...))) {
                    break;
                }
            }
        }
    }

    /**
     * @param Closure(int): string $layout
     * @param list<int> $rungs
     * @return array{float, int} the best glance, and its number of points
     */
    private function bestRung(Closure $layout, array $rungs): array
    {
        $best = [-1.0, 1];
        foreach ($rungs as $rung) {
            $promise = $this->trials->glance($layout($rung));
            $best = $promise > $best[0] ? [$promise, $rung] : $best;
        }
        return $best;
    }

    /**
     * The number of points that does best. Matches fall off on both sides of it.
     *
     * @param Closure(int): string $layout
     */
    private function climb(Closure $layout, int $points): int
    {
        $score = fn (int $count): int => $count < 1 || $count * $this->weight > self::MOST_POINTS
            ? -1
            : $this->trials->score($layout($count));
        foreach (self::ROUND_COUNTS as $round) {
            if ($round <= 3 * $points && 3 * $round >= $points && $score($round) > $score($points)) {
                $points = $round;
            }
        }
        for ($step = max(2, $points >> 1); $step > 0;) {
            $next = $score($points + $step) > $score($points - $step) ? $points + $step : $points - $step;
            [$points, $step] = $score($next) > $score($points) ? [$next, $step] : [$points, $step >> 1];
        }
        // With many points, a few more or fewer may move none of the sample's keys.
        $equals = [$points];
        foreach ([-1, 1] as $way) {
            for ($next = $points + $way; abs($next - $points) <= self::PLATEAU; $next += $way) {
                if ($score($next) !== $score($points)) {
                    break;
                }
                $equals[] = $next;
            }
        }
        usort($equals, static fn (int $a, int $b): int => self::oddness($a) <=> self::oddness($b));
        $this->trials->prefer($layout($equals[0]));
        return $equals[0];
    }

    /** People choose numbers such as 500, 256, 255 and 666. */
    private static function oddness(int $number): int
    {
        return match (true) {
            in_array($number, self::ROUND_COUNTS, true) => 0,
            $number % 50 === 0 || ($number & ($number - 1)) === 0 => 1,
            $number % 10 === 0 || ($number & ($number + 1)) === 0 => 2,
            strlen(count_chars("$number", 3)) === 1 || $number % 5 === 0 => 3,
            default => 4,
        };
    }
}
