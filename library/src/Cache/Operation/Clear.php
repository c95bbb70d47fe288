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
    public function __construct(private readonly Pool $pool)
    {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $location = current($plans)->primary();
        return Effect::ofWrite($location ? $this->clear($location) : Outcome::Done);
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
            $names = array_flip(Names::clearableAmong($names));
            $deleted = $this->pool->run(Verb::Delete, $names ? [$location->server => $names] : []);
            $outcome = Outcome::after($scanned, $deleted);
        } while ($cursor !== '0' && $outcome === Outcome::Done);
        return $outcome;
    }
}
