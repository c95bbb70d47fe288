<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Failover\Names;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Removes what has a prefix from one server.
 *
 * @internal
 */
final class Clear implements Operation
{
    /**
     * @param string $pattern a regular expression that a name must match too, where the server can list names
     * @param bool $mayDefer whether a server that is out is cleared when it returns, which takes no pattern
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly string $pattern = '//',
        private readonly bool $mayDefer = true,
    ) {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $location = current($plans)->primary();
        if (!$location) {
            return Effect::ofWrite($this->mayDefer ? Outcome::Done : Outcome::Unknown);
        }
        return Effect::ofWrite($this->clear($location));
    }

    private function clear(Location $location): Outcome
    {
        if (!$this->pool->protocol->clearsByPrefix()) {
            return Outcome::after($this->pool->run(Verb::Clear, Location::group([$location])));
        }
        $cursor = '0';
        do {
            $scanned = $this->pool->run(Verb::Scan, Location::group([$location], $cursor));
            [$cursor, $names] = $scanned->hit($location) ?? ['0', []];
            $names = array_flip(Names::clearableAmong(preg_grep($this->pattern, $names) ?: []));
            $deleted = $this->pool->run(Verb::Delete, $names ? [$location->server => $names] : []);
            $outcome = Outcome::after($scanned, $deleted);
        } while ($cursor !== '0' && $outcome === Outcome::Done);
        return $outcome;
    }
}
