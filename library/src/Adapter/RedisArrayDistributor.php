<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\ConsistentHash;
use CHash\Exception;
use RedisArray;
use Throwable;
use WeakReference;

/** Lets a ring choose the hosts of phpredis's RedisArray, which asks for an index into its list of hosts. */
final class RedisArrayDistributor
{
    /** @var array<int> by server */
    private array $indexes;
    /** @var array<int> */
    private readonly array $formerIndexes;
    private ?RedisArrayResize $resize = null;

    /**
     * RedisArray's hosts must be the ring's servers, in the ring's order.
     *
     * @param ?ConsistentHash $previous for RedisArray's own `previous` option, which uses one index for both lists of
     *     hosts. Both then need an entry for every pair of a present and a former server. Prefer redisArray().
     */
    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly ?ConsistentHash $previous = null,
    ) {
        $this->indexes = array_flip($ring->getServers());
        $this->formerIndexes = array_flip($previous?->getServers() ?? []);
    }

    /**
     * A RedisArray on the servers of both rings, which connects to each when it is first needed.
     *
     * @param array<string, mixed> $options RedisArray's own
     * @param ?ConsistentHash $previous the ring before a resize; a key that is still there is used there
     * @param bool $move moves such a key before its first command
     */
    public static function redisArray(
        ConsistentHash $ring,
        #[\SensitiveParameter] array $options = [],
        ?ConsistentHash $previous = null,
        bool $move = false,
    ): RedisArray {
        if (isset($options['previous']) || isset($options['distributor'])) {
            throw new Exception(
                "The options 'previous' and 'distributor' are set here; pass the old ring as \$previous"
            );
        }
        if ($move && !$previous) {
            throw new Exception('Moving keys needs the previous ring');
        }
        $distributor = new self($ring);
        $hosts = array_values(array_unique([...$ring->getServers(), ...$previous?->getServers() ?? []]));
        $distributor->indexes = array_flip($hosts);
        $array = new RedisArray($hosts, ['distributor' => $distributor] + $options + ['lazy_connect' => true]);
        if ($previous?->getServers()) {
            $distributor->resize = new RedisArrayResize($ring, $previous, $move || !empty($options['autorehash']));
            $distributor->resize->array = WeakReference::create($array);
        }
        return $array;
    }

    public function __invoke(string $key): int
    {
        try {
            $index = self::indexOf($this->resize?->serverOf($key) ?? $this->ring->lookup($key), $this->indexes);
            return $this->previous && $this->formerIndexes
                ? $index * count($this->formerIndexes)
                    + self::indexOf($this->previous->lookup($key), $this->formerIndexes)
                : $index;
        } catch (Throwable $thrown) {
            $thrown = new DeferredThrow($thrown);
            return 0;
        }
    }

    /** @param array<int> $indexes */
    private static function indexOf(string $server, array $indexes): int
    {
        return $indexes[$server] ?? throw new Exception("Server \"$server\" was added after the RedisArray was made");
    }
}
