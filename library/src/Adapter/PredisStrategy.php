<?php

declare(strict_types=1);

namespace CHash\Adapter;

use Predis\Cluster\ClusterStrategy;

/**
 * Gives the ring a command's whole key. Predis's own strategy cuts it down to its {tag} first, whatever the layout.
 *
 * @internal
 */
final class PredisStrategy extends ClusterStrategy
{
    public function __construct(private readonly PredisDistributor $distributor)
    {
        parent::__construct();
    }

    // @phpstan-ignore method.childReturnType, method.childReturnType (Predis only passes it back)
    public function getSlotByKey(mixed $key): string
    {
        return $this->distributor->getSlot((string) $key);
    }

    public function getDistributor(): PredisDistributor
    {
        return $this->distributor;
    }
}
