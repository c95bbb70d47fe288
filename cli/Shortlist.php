<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use CHash\Exception;

/** Screens the catalogue against some keys whose servers are known. */
final class Shortlist
{
    private const LENGTH = 8;
    private const TAG = "->withHashTag('{}')";

    /** A hand-written ring with more points than this is unlikely, and too slow to try by the thousand. */
    private const MOST_POINTS = 20_000;

    private readonly bool $tagged;

    /**
     * @param list<string> $keys
     * @param list<string> $owners
     */
    private function __construct(
        private readonly ConsistentHash $fleet,
        private readonly array $keys,
        private readonly array $owners,
    ) {
        $this->tagged = (bool) preg_grep('/\{.*\}/s', $keys);
    }

    /**
     * The best few layouts, in the catalogue's order where they do equally well.
     *
     * @param list<string> $keys
     * @param list<string> $owners
     * @return array<string, ConsistentHash> by expression
     */
    public static function make(ConsistentHash $fleet, array $keys, array $owners): array
    {
        $list = new self($fleet, $keys, $owners);
        $weight = array_sum(array_map($fleet->getWeight(...), $fleet->getServers()));
        $expressions = [...Catalogue::candidates(max(160, self::MOST_POINTS / $weight))];
        $scores = [];
        $highest = 0;
        $progress = new Progress(count($expressions));
        foreach ($expressions as $tried => $expression) {
            $scores[$expression] = $list->score($expression);
            $highest = max($highest, $scores[$expression]);
            // Once a layout fits, the thousands of hand-written forms can add nothing likelier.
            if (str_starts_with($expression, 'Layout::ring') && $highest === count($keys)) {
                break;
            }
            $progress->show($tried, 'layouts', $tried);
        }

        // The rest of the sample may tell apart what these keys cannot.
        $rings = [];
        arsort($scores);
        foreach (array_slice(array_keys($scores), 0, self::LENGTH) as $best) {
            foreach (Catalogue::variants($best) as $variant) {
                $rings[$variant] = $list->ring($variant);
                $rings[$variant . self::TAG] = $list->ring($variant . self::TAG);
            }
        }
        return array_filter($rings);
    }

    /** With or without a hash tag, whichever does better. */
    private function score(string $expression): int
    {
        $score = 0;
        foreach ($this->tagged ? [$expression, $expression . self::TAG] : [$expression] as $form) {
            $owners = $this->ring($form)?->lookupMany($this->keys) ?? [];
            $score = max($score, count(array_intersect_assoc($owners, $this->owners)));
        }
        return $score;
    }

    /** Null if the layout cannot take these servers. */
    private function ring(string $expression): ?ConsistentHash
    {
        $ring = new ConsistentHash([], Expression::layout($expression));
        try {
            foreach ($this->fleet->getServers() as $server) {
                $ring->addServer($server, $this->fleet->getWeight($server));
            }
            $ring->lookup('');
        } catch (Exception | \ValueError) {
            return null;
        }
        return $ring;
    }
}
