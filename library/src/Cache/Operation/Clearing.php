<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Cache\Routing\Routes;
use CHash\Failover\Outages;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Clears the servers of both rings, one at a time, so that the list of outages is never gone from all witnesses.
 *
 * @internal
 */
final class Clearing
{
    public function __construct(
        private readonly Pool $pool,
        private readonly Routes $routes,
        private readonly string $prefix,
    ) {
    }

    public function run(): bool
    {
        // A read can copy a value from a server whose turn is still to come to one that has had its turn.
        $hasRepairs = !$this->routes->isSingle && $this->pool->protocol->hasEveryVerb();
        $failed = [];
        for ($pass = $hasRepairs ? 2 : 1; $pass > 0; $pass--) {
            foreach (array_diff($this->routes->rings->servers(), $failed) as $server) {
                $outages = $this->routes->outages;
                if (!($outages ? $this->clearOrNote($outages, $server) : $this->clear($server))) {
                    $failed[] = $server;
                }
            }
        }
        // Without failover, a server that is marked down is tried too, but its failure does not count.
        return !($this->routes->outages ? $failed : array_filter($failed, $this->routes->rings->mayUse(...)));
    }

    private function clearOrNote(Outages $outages, string $server): bool
    {
        for ($try = 0; $try < 4; $try++) {
            $outages->refresh(Outages::WRITE_AGE);
            $id = $outages->idOf($server, true);
            if ($id === null ? $this->clear($server) : $outages->noteEverything($server, $id)) {
                $outages->restoreOn($server);
                return true;
            }
        }
        return false;
    }

    private function clear(string $server): bool
    {
        $cursor = '0';
        do {
            $cursor = current($this->pool->ask(Verb::Clear, new Location($server, $this->prefix), $cursor)->hits);
        } while ($cursor !== '0' && $cursor !== false);
        return $cursor === '0';
    }
}
