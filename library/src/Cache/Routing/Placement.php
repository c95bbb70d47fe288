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
    /** A server that both rings use, with another database or prefix, counts as two. This ends the former's name. */
    private const APART = '(previous)';

    private ?ConsistentHash $unmarked = null;

    /** @param ?ConsistentHash $apartFrom the other ring, if the two have different keys on a server that they share */
    public function __construct(
        public readonly ConsistentHash $ring,
        public readonly int $copies,
        private readonly ?ConsistentHash $apartFrom = null,
    ) {
    }

    /** @return list<string> */
    public function servers(): array
    {
        return $this->named($this->ring->getServers());
    }

    /** @return list<string> the key's servers, among those that are not marked down */
    public function homes(string $key): array
    {
        return $this->named($this->ring->lookupList($key, $this->copies));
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
                return $this->apartFrom ? $this->named($all) : $all;
            }
        }
        $this->unmarked = self::unmarked($this->ring);
        return $this->named($this->unmarked->lookupList($key, $count));
    }

    /**
     * For the present ring, whose marks count in a resize too.
     *
     * @return list<string> as ignoringMarks(); none if any of them is marked down
     */
    public function unmarkedHomes(string $key, int $count): array
    {
        $servers = $this->ring->lookupList($key, $count);
        $isSame = $servers === $this->unmarked?->lookupList($key, $count)
            || $servers === $this->ignoringMarks($key, $count);
        return $isSame ? $servers : [];
    }

    public static function unmarked(ConsistentHash $ring): ConsistentHash
    {
        $copy = clone $ring;
        foreach (array_filter($ring->getServers(), $ring->isDown(...)) as $server) {
            $copy->markUp($server);
        }
        return $copy;
    }

    /** The server's name in its ring. */
    public static function addressOf(string $server): string
    {
        return str_ends_with($server, self::APART) ? substr($server, 0, -strlen(self::APART)) : $server;
    }

    /**
     * @param list<string> $servers
     * @return list<string>
     */
    private function named(array $servers): array
    {
        $other = $this->apartFrom;
        return $other
            ? array_map(static fn (string $each) => $other->hasServer($each) ? $each . self::APART : $each, $servers)
            : $servers;
    }
}
