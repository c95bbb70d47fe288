<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Verb;
use CHash\Cache\Routing\Rings;
use CHash\Pool\Pool;

/**
 * Says where the keys that a server lists belong. Down marks do not count, because they are for a short while.
 *
 * @internal
 */
final class Destinations
{
    private readonly Rings $rings;

    public function __construct(Rings $rings, private readonly Scope $scope)
    {
        $this->rings = $rings->unmarked();
    }

    /**
     * @param list<int|string> $names
     * @return array{array<list<int|string>>, list<string>} by server, the names that it should have too; and the
     *     names that this server owns under neither ring, whose values may be stale
     */
    public function of(string $server, array $names): array
    {
        $keys = $this->scope->keysOf($names);
        $wanted = $misplaced = [];
        $ring = $this->rings->ring;
        // With one copy, most keys are where they belong, and need no closer look.
        $doubtful = $this->rings->copies === 1 && $keys ? array_diff($ring->lookupMany($keys), [$server]) : $keys;
        foreach (array_keys($doubtful) as $index) {
            $homes = $ring->lookupList($keys[$index], $this->rings->copies);
            $former = $this->formerHomes($keys[$index]);
            if (!in_array($server, $homes, true) && !in_array($server, $former, true)) {
                $misplaced[] = (string) $names[$index];
                continue;
            }
            foreach ($homes as $home) {
                // See Plan::repairableFrom().
                if ($server !== $homes[0] || $home !== ($former[0] ?? null)) {
                    $wanted[$home][] = $names[$index];
                }
            }
        }
        unset($wanted[$server]);
        return [$wanted, $misplaced];
    }

    /** Under either ring. */
    public function isHome(string $server, string $key): bool
    {
        return in_array($server, [...$this->rings->present->homes($key), ...$this->formerHomes($key)], true);
    }

    /**
     * A dry run meets a key on each server that has it. It counts the key only at the first of those.
     *
     * @param array<int> $sizes by name, what the source has and the target lacks
     * @param array<mixed> $skipped by server, those that the sync does not use
     * @return array<int>
     */
    public function countedAt(string $source, string $target, array $sizes, Pool $pool, array $skipped): array
    {
        $earlier = [];
        $names = array_keys($sizes);
        foreach (array_combine($names, $this->scope->keysOf($names)) as $name => $key) {
            $holders = [...$this->rings->ring->lookupList($key, $this->rings->copies), ...$this->formerHomes($key)];
            foreach (array_slice($holders, 0, (int) array_search($source, $holders, true)) as $server) {
                $earlier[$server][$name] = null;
            }
        }
        $replies = $pool->run(Verb::Measure, array_diff_key($earlier, [$target => true], $skipped));
        return array_diff_key($sizes, ...array_column($replies->byServer, 'hits'));
    }

    /** @return list<string> */
    private function formerHomes(string $key): array
    {
        return $this->rings->former?->homes($key) ?? [];
    }
}
