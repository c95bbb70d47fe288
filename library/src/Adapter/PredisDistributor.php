<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\ConsistentHash;
use CHash\Exception;
use Closure;
use Predis\Client;
use Predis\Cluster\Distributor\DistributorInterface;
use Predis\Cluster\Hash\HashGeneratorInterface;
use Predis\Configuration\OptionsInterface;
use Predis\Connection\Cluster\PredisCluster;
use Predis\Connection\NodeConnectionInterface;
use Predis\Connection\Parameters;

/**
 * Lets a ring choose Predis's connections. Its "hash" of a key is the key itself, and its "slot" is a server's name.
 * The ring's weights count, and the connections' do not.
 */
final class PredisDistributor implements DistributorInterface, HashGeneratorInterface
{
    /** @var array<NodeConnectionInterface> by server */
    private array $connections = [];

    public function __construct(private readonly ConsistentHash $ring)
    {
    }

    /**
     * The value of Predis's `cluster` option. The ring names each server by its alias, as host:port, or by its path.
     *
     * @return Closure(mixed, OptionsInterface): PredisCluster
     */
    public static function cluster(ConsistentHash $ring): Closure
    {
        return static function (mixed $nodes, OptionsInterface $options) use ($ring): PredisCluster {
            $arguments = [new PredisStrategy(new self($ring))];
            // @phpstan-ignore greaterOrEqual.alwaysTrue (it sees one version of Predis)
            if ((int) Client::VERSION >= 3) {
                array_unshift($arguments, new Parameters((array) ($options->parameters ?? [])));
            }
            return (new \ReflectionClass(PredisCluster::class))->newInstanceArgs($arguments);
        };
    }

    public function add(mixed $node, mixed $weight = null): void
    {
        if (!$node instanceof NodeConnectionInterface) {
            throw new Exception('Expected a Predis connection, ' . get_debug_type($node) . ' given');
        }
        $alias = (string) $node->getParameters()->alias;
        $name = $this->ring->hasServer($alias) ? $alias : (string) $node;
        if (!$this->ring->hasServer($name)) {
            throw new Exception("The ring has no server \"$name\"; give it each connection's host:port, path or alias");
        }
        $this->connections[$name] = $node;
    }

    public function remove(mixed $node): void
    {
        $this->connections = array_filter($this->connections, static fn (object $each): bool => $each !== $node);
    }

    /** @param string|int $value */
    public function hash(mixed $value): string // @phpstan-ignore method.childReturnType (Predis only passes it back)
    {
        return (string) $value;
    }

    /** @param string|int $hash */
    public function getSlot(mixed $hash): string
    {
        return $this->ring->lookup($hash);
    }

    /** @param string $slot */
    public function getBySlot(mixed $slot): NodeConnectionInterface
    {
        return $this->connections[$slot] ?? throw new Exception("Predis was given no connection to server \"$slot\"");
    }

    /** @param string|int $hash */
    public function getByHash(mixed $hash): NodeConnectionInterface
    {
        return $this->getBySlot($this->getSlot($hash));
    }

    /** @param string|int $value */
    public function get(mixed $value): NodeConnectionInterface
    {
        return $this->getByHash($value);
    }

    public function getHashGenerator(): self
    {
        return $this;
    }
}
