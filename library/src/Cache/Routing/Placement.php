<?php

declare(strict_types=1);

namespace CHash\Cache\Routing;

use CHash\ConsistentHash;

/**
 * Where one ring puts a key.
 *
 * @internal
 */
final class Placement
{
    private ?ConsistentHash $unmarked = null;

    public function __construct(public readonly ConsistentHash $ring)
    {
    }

    /**
     * The key's servers as if none were marked down, which is what all hosts agree on under failover.
     *
     * @return list<string>
     */
    public function ignoringMarks(string $key, int $count): array
    {
        $servers = $this->ring->lookupList($key, $count);
        if ($this->unmarked) {
            $all = $this->unmarked->lookupList($key, $count);
            // If no mark explains a difference, the ring has been changed.
            if ($all === $servers || array_filter($all, $this->ring->isDown(...))) {
                return $all;
            }
        }
        $this->unmarked = self::unmarked($this->ring);
        return $this->unmarked->lookupList($key, $count);
    }

    public static function unmarked(ConsistentHash $ring): ConsistentHash
    {
        $copy = clone $ring;
        foreach (array_filter($ring->getServers(), $ring->isDown(...)) as $server) {
            $copy->markUp($server);
        }
        return $copy;
    }
}
