<?php

declare(strict_types=1);

namespace CHash\Adapter;

use Predis\Connection\NodeConnectionInterface;

/**
 * Predis's client-side cluster, with the ring deciding which servers are in it. With `retry`, Predis removes a
 * connection that has failed, and never adds it again.
 *
 * @internal
 */
final class PredisCluster extends \Predis\Connection\Cluster\PredisCluster
{
    public function remove(NodeConnectionInterface $connection): bool
    {
        $distributor = $this->getClusterStrategy()->getDistributor();
        $isNeeded = $distributor instanceof PredisDistributor && $distributor->needs($connection);
        return !$isNeeded && parent::remove($connection);
    }
}
