<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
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
                $shares[$target][] = count($this->lacking($source, (string) $target, $names)) / count($names);
            }
        }
        // What only one server's keys show is more likely to be another program's strings there.
        $shares = array_filter($shares, static fn (array $each): bool => min($each) > self::TOLERATED_SHARE);
        return array_map(static fn (array $each): float => array_sum($each) / count($each), $shares);
    }

    /** @return array<non-empty-array<mixed>> by server, and then by name, the source's keys that it should have too */
    private function sample(string $source): array
    {
        $names = [];
        $this->pool->inspect($source, static function (Backend $backend) use (&$names): void {
            $names = $backend->sample(self::KEYS_OF_A_SERVER);
        });
        $names = $this->scope->ownAmong(array_diff_key($names, KeySpace::oursAmong($names)));
        $names = array_keys($this->present($source, array_flip($names)));
        $wanted = [];
        foreach ($this->scope->keysOf($names) as $index => $key) {
            $homes = $this->rings->present->homes($key);
            foreach (in_array($source, $homes, true) ? array_diff($homes, [$source]) : [] as $home) {
                $wanted[$home][$names[$index]] = null;
            }
        }
        return $wanted;
    }

    /**
     * @param array<mixed> $names by name
     * @return array<mixed>
     */
    private function lacking(string $source, string $target, array $names): array
    {
        $lacking = array_diff_key($names, $this->present($target, $names));
        if ($lacking) {
            $this->pool->clock->sleep(self::SECONDS_BEFORE_SECOND_LOOK);
        }
        return $this->present($source, array_diff_key($lacking, $this->present($target, $lacking)));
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
