<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Expression;
use CHash\Cli\Failure;
use CHash\Cli\Server;
use CHash\ConsistentHash;
use CHash\Exception;
use ValueError;

/** Tries layouts on the selected keys, and remembers the best. */
final class Trials
{
    private const QUICK_KEYS = 300;
    private const USUAL_POINTS = 160;
    private const WORK_OF_SERVER = 20;
    private const TAG = "->withHashTag('{}')";

    /** @var array<string, int> the matches of each layout that was tried in full, in the order tried */
    private array $scores = [];
    private readonly bool $tagged;
    /** @var list<string> */
    private readonly array $fewKeys;
    /** @var list<string> */
    private readonly array $fewOwners;
    /** @var array<int> */
    private readonly array $fewCounts;

    /** @param list<Server> $servers */
    public function __construct(
        private readonly array $servers,
        private readonly Observations $observations,
        private readonly Budget $budget,
    ) {
        $this->tagged = (bool) preg_grep('/\{.*\}/s', $observations->keys);
        $this->fewKeys = array_slice($observations->keys, 0, self::QUICK_KEYS);
        $this->fewOwners = array_slice($observations->owners, 0, self::QUICK_KEYS);
        $this->fewCounts = array_count_values($this->fewOwners);
    }

    /**
     * @param list<Server> $servers
     * @return ?ConsistentHash null if there is no such layout, or it cannot take these servers
     */
    public static function ring(string $layout, array $servers): ?ConsistentHash
    {
        try {
            $ring = new ConsistentHash([], Expression::layout($layout));
            foreach ($servers as $server) {
                @$server->addTo($ring);
            }
            $ring->lookup('');
            return $ring;
        } catch (Exception | Failure | ValueError) {
            return null;
        }
    }

    /** On a few keys: 1 if all match, and about 0 if no more do than chance would have it. */
    public function quickScore(string $layout): float
    {
        $best = -1.0;
        $count = count($this->fewKeys);
        foreach ($this->forms($layout) as $form) {
            $owners = $this->place($form, $this->fewKeys);
            $chance = 0;
            foreach (array_count_values($owners) as $server => $times) {
                $chance += $times * ($this->fewCounts[$server] ?? 0) / $count;
            }
            $matches = count(array_intersect_assoc($owners, $this->fewOwners));
            $best = max($best, $matches === $count ? 1.0 : ($matches - $chance) / ($count - $chance));
        }
        return $best;
    }

    /** How many of the selected keys match: with or without a hash tag, whichever does better. */
    public function score(string $layout): int
    {
        $best = 0;
        foreach ($this->forms($layout) as $form) {
            $this->scores[$form] ??= count(
                array_intersect_assoc($this->place($form, $this->observations->keys), $this->observations->owners),
            );
            $best = max($best, $this->scores[$form]);
        }
        return $best;
    }

    /** Puts a layout that has been scored before the others that differ from it only in a number. */
    public function prefer(string $layout): void
    {
        $shape = static fn (string $text): string => (string) preg_replace('/\b\d+\b/', '0', $text);
        $forms = $this->forms($layout);
        $shapes = array_map($shape, $forms);
        foreach ($this->scores as $other => $score) {
            if (!in_array($other, $forms, true) && in_array($shape($other), $shapes, true)) {
                unset($this->scores[$other]);
                $this->scores[$other] = $score;
            }
        }
    }

    public function fits(string $layout): bool
    {
        return $this->score($layout) === count($this->observations->keys);
    }

    /** @phpstan-impure */
    public function anyFits(): bool
    {
        return in_array(count($this->observations->keys), $this->scores, true);
    }

    /** @return list<string> those with the highest score, in the order tried */
    public function best(): array
    {
        return array_keys($this->scores, max([0, ...array_values($this->scores)]), true);
    }

    /** @return list<string> */
    private function forms(string $layout): array
    {
        return $this->tagged && !str_contains($layout, 'withHashTag') ? [$layout, $layout . self::TAG] : [$layout];
    }

    /**
     * @param list<string> $keys
     * @return array<string>
     */
    private function place(string $layout, array $keys): array
    {
        $ring = $this->budget->isExhausted() ? null : self::ring($layout, $this->servers);
        $this->budget->spendOnLayout($ring ? $this->pointsOf($ring) + count($keys) : 0);
        try {
            return $ring?->lookupMany($keys) ?? [];
        } catch (ValueError) {
            // The layout needs text, and a key is none.
            return [];
        }
    }

    /** Only roughly, where the layout does not take the number as an argument. */
    private function pointsOf(ConsistentHash $ring): float
    {
        ['factory' => $factory, 'arguments' => $arguments] = $ring->getLayout()->jsonSerialize();
        $replicas = $arguments['replicas'] ?? null;
        return $replicas === null
            ? ($factory === 'modulo' ? self::WORK_OF_SERVER : self::USUAL_POINTS) * count($this->servers)
            : $replicas * array_sum(array_column($this->servers, 'weight'));
    }
}
