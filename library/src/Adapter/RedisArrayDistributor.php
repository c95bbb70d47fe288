<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\ConsistentHash;
use CHash\Exception;
use RedisArray;

/**
 * Lets a ring choose the hosts of phpredis's RedisArray, which asks for an index into its list of hosts.
 *
 * RedisArray uses the same index for its `previous` hosts. So during a resize both lists have an entry for every pair
 * of a present and a former server, and the index is that of the key's pair.
 */
final class RedisArrayDistributor
{
    /** @var list<string> */
    private readonly array $servers;
    /** @var list<string> */
    private readonly array $formerServers;
    /** @var array<int> */
    private readonly array $indexes;
    /** @var array<int> */
    private readonly array $formerIndexes;

    /** Without a previous ring, RedisArray's hosts must be the ring's servers, in the ring's order. */
    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly ?ConsistentHash $previous = null,
    ) {
        $this->indexes = array_flip($this->servers = $ring->getServers());
        $this->formerIndexes = array_flip($this->formerServers = $previous?->getServers() ?? []);
    }

    /**
     * A RedisArray on the ring's servers, which connects to each when it is first needed.
     *
     * @param array<string, mixed> $options RedisArray's own
     * @param ?ConsistentHash $previous the ring before a resize, whose servers are read after a miss
     */
    public static function redisArray(
        ConsistentHash $ring,
        array $options = [],
        ?ConsistentHash $previous = null,
    ): RedisArray {
        if (isset($options['previous']) || isset($options['distributor'])) {
            throw new Exception(
                "The options 'previous' and 'distributor' are set here; pass the old ring as \$previous"
            );
        }
        $distributor = new self($ring, $previous);
        $hosts = $formerHosts = [];
        foreach ($distributor->servers as $server) {
            foreach ($distributor->formerServers ?: [null] as $former) {
                $hosts[] = $server;
                $formerHosts[] = $former;
            }
        }
        $options += $distributor->formerServers ? ['previous' => $formerHosts] : [];
        return new RedisArray($hosts, ['distributor' => $distributor] + $options + ['lazy_connect' => true]);
    }

    public function __invoke(string $key): int
    {
        $index = self::indexOf($this->ring->lookup($key), $this->indexes);
        return $this->previous && $this->formerServers
            ? $index * count($this->formerServers) + self::indexOf($this->previous->lookup($key), $this->formerIndexes)
            : $index;
    }

    /** @param array<int> $indexes */
    private static function indexOf(string $server, array $indexes): int
    {
        return $indexes[$server] ?? throw new Exception("Server \"$server\" was added after the RedisArray was made");
    }
}
