<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use Closure;

/**
 * Tries prefixes that seem to be those of sessions against all the keys.
 *
 * What a resize has left can seem so too, by chance or under a CRC. But each such leftover has a live copy, which the
 * prefix does not explain.
 *
 * @internal
 */
final class SuspectedPrefixes
{
    /** @var array<int> by prefix: the misplaced names that it explains, less the placed ones that it does not */
    private array $surplus;
    /** @var array<true> by prefix, whether a placed name fits it too */
    private array $fitsPlaced = [];
    /** @var array<true> by prefix, whether a placed name does not */
    private array $missesPlaced = [];

    /**
     * @param list<string> $prefixes
     * @param Closure(string, string): bool $isHome takes a server and a key
     */
    public function __construct(private readonly array $prefixes, private readonly Closure $isHome)
    {
        $this->surplus = array_fill_keys($prefixes, 0);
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
                $this->surplus[$prefix] += (int) $this->explains($prefix, $server, $name);
            }
            foreach (preg_grep($pattern, $placed) ?: [] as $name) {
                if ($this->explains($prefix, $server, $name)) {
                    $this->fitsPlaced[$prefix] = true;
                } else {
                    $this->missesPlaced[$prefix] = true;
                    $this->surplus[$prefix]--;
                }
            }
        }
    }

    /** Values that start as the sessions do can make this true too. */
    public function seemsRefuted(string $prefix): bool
    {
        return $this->surplus[$prefix] <= 0;
    }

    /** Whether a sync would take some of its sessions for values, and copy them to where no logout deletes them. */
    public function wouldBeCopied(string $prefix): bool
    {
        return isset($this->fitsPlaced[$prefix]);
    }

    public function fitsAllPlaced(string $prefix): bool
    {
        return !isset($this->missesPlaced[$prefix]);
    }

    /**
     * @param list<string> $misplaced
     * @return list<string> those that are no sessions under any prefix that stands
     */
    public function unexplainedAmong(string $server, array $misplaced): array
    {
        foreach (array_filter($this->prefixes, fn (string $prefix) => !$this->seemsRefuted($prefix)) as $prefix) {
            $misplaced = array_filter($misplaced, fn (string $name): bool => !$this->explains($prefix, $server, $name));
        }
        return array_values($misplaced);
    }

    private function explains(string $prefix, string $server, string $name): bool
    {
        return str_starts_with($name, $prefix) && ($this->isHome)($server, substr($name, strlen($prefix)));
    }
}
