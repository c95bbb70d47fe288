<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use CHash\Cache\Routing\Rings;
use CHash\Pool\Pool;

/**
 * Finds the servers that lack their copies, as after a restart, by looking there for a sample of the others' keys.
 *
 * @internal
 */
final class MissingCopies
{
    private const KEYS_OF_A_SERVER = 400;
    private const KEYS_TO_CONFIRM = 20;
    private const LEAST_SECONDS_LEFT = 5;
    private const TOLERATED_SHARE = 0.02;
    /** A write that is under way has reached every copy by then. */
    private const SECONDS_BEFORE_SECOND_LOOK = 0.1;

    /** @param Rings $rings with no marks */
    public function __construct(
        private readonly Pool $pool,
        private readonly Rings $rings,
        private readonly Scope $scope,
    ) {
    }

    /**
     * @param list<string> $servers those that serve
     * @return array<float> by server that lacks copies, what share of them
     */
    public function among(array $servers): array
    {
        $shares = [];
        foreach ($servers as $source) {
            foreach (array_intersect_key($this->sample($source), array_flip($servers)) as $target => $names) {
                $share = $this->lackingShare($source, (string) $target, $names);
                if ($share > self::TOLERATED_SHARE) {
                    $shares[$target] = max($share, $shares[$target] ?? 0);
                }
            }
        }
        return $shares;
    }

    /** @return array<non-empty-array<mixed>> by server, and then by name, the source's keys that it should have too */
    private function sample(string $source): array
    {
        $names = [];
        $this->pool->inspect($source, static function (Backend $backend) use (&$names): void {
            $names = $backend->sample(self::KEYS_OF_A_SERVER);
        });
        $names = $this->scope->ownAmong(array_diff_key($names, KeySpace::oursAmong($names)));
        $names = array_keys($this->present($source, $this->scope->withoutHidden(array_flip($names))));
        $wanted = [];
        foreach ($this->scope->keysOf($names) as $index => $key) {
            $homes = $this->rings->present->homes($key);
            foreach (in_array($source, $homes, true) ? array_diff($homes, [$source]) : [] as $home) {
                $wanted[$home][$names[$index]] = null;
            }
        }
        return $wanted;
    }

    /** @param non-empty-array<mixed> $names by name */
    private function lackingShare(string $source, string $target, array $names): float
    {
        $lacking = array_diff_key($names, $this->present($target, $names));
        $some = array_slice($lacking, 0, self::KEYS_TO_CONFIRM, preserve_keys: true);
        $before = $this->lasting($source, $some);
        if (!$before) {
            return 0;
        }
        $this->pool->clock->sleep(self::SECONDS_BEFORE_SECOND_LOOK);
        $after = $this->lasting($source, array_diff_key($before, $this->present($target, $before)));
        // A key that has been written meanwhile was caught between its copies.
        $isSame = static fn (Item $item, int|string $name): bool => $item->hasContentOf($before[$name]);
        $confirmed = count(array_filter($after, $isSame, ARRAY_FILTER_USE_BOTH));
        return $confirmed / count($some) * count($lacking) / count($names);
    }

    /**
     * Copies do not expire at the same moment.
     *
     * @param array<mixed> $names by name
     * @return array<Item>
     */
    private function lasting(string $server, array $names): array
    {
        $items = $names ? $this->pool->run(Verb::Export, [$server => $names])->byServer[$server]->hits : [];
        return array_filter($items, static fn (Item $item): bool => ($item->seconds ?? INF) > self::LEAST_SECONDS_LEFT);
    }

    /**
     * @param array<mixed> $names by name
     * @return array<mixed>
     */
    private function present(string $server, array $names): array
    {
        return $names ? $this->pool->run(Verb::Measure, [$server => $names])->byServer[$server]->hits : [];
    }
}
