<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use Closure;

/**
 * Tries prefixes that seem to be those of sessions against all the keys.
 *
 * What a resize has left can seem so too, by chance or under a CRC. But each such leftover has a live copy, which the
 * prefix does not explain. Names are compared by their length, since values may start as the sessions do.
 *
 * @internal
 */
final class SuspectedPrefixes
{
    /** @var array<array<int>> by prefix and length: misplaced names that it explains, less placed ones that it does not */
    private array $surplus = [];
    /** @var array<array<true>> by prefix and length, whether a placed name fits it too */
    private array $fitsPlaced = [];

    /**
     * @param list<string> $prefixes the likeliest first
     * @param Closure(string, string): bool $isHome takes a server and a key
     */
    public function __construct(private readonly array $prefixes, private readonly Closure $isHome)
    {
    }

    /**
     * @param array<string> $placed names that are where their whole belongs
     * @param array<string> $misplaced the others
     */
    public function observe(string $server, array $placed, array $misplaced): void
    {
        foreach ($this->prefixes as $prefix) {
            $pattern = '/^' . preg_quote($prefix, '/') . './s';
            foreach (preg_grep($pattern, $misplaced) ?: [] as $name) {
                $this->count($prefix, $name, (int) $this->explains($prefix, $server, $name));
            }
            foreach (preg_grep($pattern, $placed) ?: [] as $name) {
                if ($this->explains($prefix, $server, $name)) {
                    $this->fitsPlaced[$prefix][strlen($name)] = true;
                } else {
                    $this->count($prefix, $name, -1);
                }
            }
        }
    }

    /** @return list<string> those that have not been refuted */
    public function remaining(): array
    {
        return array_values(array_filter($this->prefixes, fn (string $prefix) => (bool) $this->lengthsOf($prefix)));
    }

    /** Whether a sync would take some of its sessions for values, and copy them to where no logout deletes them. */
    public function wouldBeCopied(string $prefix): bool
    {
        return (bool) array_intersect_key($this->lengthsOf($prefix), $this->fitsPlaced[$prefix] ?? []);
    }

    /**
     * @param list<string> $misplaced
     * @return list<string> those that are no sessions under any remaining prefix
     */
    public function unexplainedAmong(string $server, array $misplaced): array
    {
        foreach ($this->remaining() as $prefix) {
            $misplaced = array_filter($misplaced, fn (string $name): bool => !$this->explains($prefix, $server, $name));
        }
        return array_values($misplaced);
    }

    private function explains(string $prefix, string $server, string $name): bool
    {
        return str_starts_with($name, $prefix) && ($this->isHome)($server, substr($name, strlen($prefix)));
    }

    private function count(string $prefix, string $name, int $change): void
    {
        $this->surplus[$prefix][strlen($name)] = ($this->surplus[$prefix][strlen($name)] ?? 0) + $change;
    }

    /** @return array<int> by length */
    private function lengthsOf(string $prefix): array
    {
        return array_filter($this->surplus[$prefix] ?? [], static fn (int $surplus): bool => $surplus > 0);
    }
}
