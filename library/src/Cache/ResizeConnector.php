<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use CHash\Cache\Routing\Placement;
use CHash\ConsistentHash;

/**
 * Reaches the present ring's servers with the cache's options, and the others with the previous fleet's.
 *
 * @internal
 */
final class ResizeConnector implements Connector
{
    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly Connector $present,
        private readonly Connector $former,
    ) {
    }

    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend
    {
        return $this->of($server)->connect(Placement::addressOf($server), $mayPersist, $timeoutShare);
    }

    /** If one fleet's prefix starts with the other's, a listing of the shorter has the keys of both. */
    public function otherFleetsPrefixOn(string $server): ?string
    {
        $own = $this->of($server);
        $other = $own === $this->present ? $this->former : $this->present;
        $isInside = $other->prefix() !== $own->prefix() && str_starts_with($other->prefix(), $own->prefix());
        return $isInside ? substr($other->prefix(), strlen($own->prefix())) : null;
    }

    public function encode(array $values): array
    {
        return $this->present->encode($values);
    }

    public function protocol(): Protocol
    {
        return $this->present->protocol();
    }

    public function prefix(): string
    {
        return $this->present->prefix();
    }

    public function identity(): string
    {
        return md5($this->present->identity() . $this->former->identity());
    }

    private function of(string $server): Connector
    {
        return $this->ring->hasServer($server) ? $this->present : $this->former;
    }
}
