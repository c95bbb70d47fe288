<?php

declare(strict_types=1);

namespace CHash\Adapter;

use CHash\Backend\Address;
use CHash\Backend\Redis\ErrorReply;
use CHash\Backend\Redis\Mover;
use CHash\ConsistentHash;
use CHash\Exception;
use Closure;
use Predis\Client;
use Predis\Cluster\Distributor\DistributorInterface;
use Predis\Cluster\Hash\HashGeneratorInterface;
use Predis\Command\RawCommand;
use Predis\Configuration\OptionsInterface;
use Predis\Connection\NodeConnectionInterface;
use Predis\Connection\Parameters;
use Predis\Response\ErrorInterface;

/**
 * Lets a ring choose Predis's connections. Its "hash" of a key is the key itself, and its "slot" is a server's name.
 * The ring's weights count, and the connections' do not.
 */
final class PredisDistributor implements DistributorInterface, HashGeneratorInterface
{
    /** @var array<NodeConnectionInterface> by server */
    private array $connections = [];
    /** @var array<Client> by server; a pipeline may have replies unread on Predis's own connection */
    private array $movers = [];
    private readonly MovedKeys $moved;

    /** @param ?ConsistentHash $movingFrom the ring before a resize, from which each key is moved before its first command */
    public function __construct(
        private readonly ConsistentHash $ring,
        private readonly ?ConsistentHash $movingFrom = null,
    ) {
        $this->moved = new MovedKeys();
    }

    /**
     * The value of Predis's `cluster` option. The ring names each server by its alias, as host:port, or by its path.
     *
     * @param ?ConsistentHash $previous the ring before a resize; Predis needs a connection to its servers too
     * @param bool $move must be true with that ring, to confirm that keys are moved
     * @return Closure(mixed, OptionsInterface): PredisCluster
     */
    public static function cluster(ConsistentHash $ring, ?ConsistentHash $previous = null, bool $move = false): Closure
    {
        if ($move !== ($previous !== null)) {
            throw new Exception('With Predis, the previous ring and move: true go together');
        }
        return static function (mixed $nodes, OptionsInterface $options) use ($ring, $previous): PredisCluster {
            $arguments = [new PredisStrategy(new self($ring, $previous))];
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
        $name = $this->hasServer($alias) ? $alias : (string) $node;
        if (!$this->hasServer($name)) {
            throw new Exception("The ring has no server \"$name\"; give it each connection's host:port, path or alias");
        }
        $this->connections[$name] = $node;
    }

    /** A connection stays as long as a ring has its server. */
    public function remove(mixed $node): void
    {
        if (!$this->needs($node)) {
            $this->connections = array_filter($this->connections, static fn (object $each): bool => $each !== $node);
        }
    }

    /** @internal */
    public function needs(mixed $node): bool
    {
        $name = array_search($node, $this->connections, true);
        return $name !== false && $this->hasServer((string) $name);
    }

    /** @param string|int $value */
    public function hash(mixed $value): string // @phpstan-ignore method.childReturnType (Predis only passes it back)
    {
        return (string) $value;
    }

    /** @param string|int $hash */
    public function getSlot(mixed $hash): string
    {
        $server = $this->ring->lookup($hash);
        $former = $this->movingFrom?->lookup($hash) ?? $server;
        if ($former !== $server) {
            $this->move((string) $hash, $former, $server);
        }
        return $server;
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

    private function hasServer(string $name): bool
    {
        return $this->ring->hasServer($name) || $this->movingFrom?->hasServer($name);
    }

    private function move(string $key, string $source, string $target): void
    {
        $to = $this->getBySlot($target)->getParameters();
        $this->moved->ensure($source, (int) $to->database, $key, function () use ($source, $to): Mover {
            $parameters = ['persistent' => null] + $this->getBySlot($source)->getParameters()->toArray();
            $client = $this->movers[$source] ??= new Client($parameters);
            $call = static function (array $command) use ($client): mixed {
                $answer = $client->getConnection()->executeCommand(
                    new RawCommand($command[0], array_slice($command, 1)),
                );
                return $answer instanceof ErrorInterface ? new ErrorReply($answer->getMessage()) : $answer;
            };
            $address = new Address($to->scheme === 'unix' ? (string) $to->path : "[$to->host]:$to->port", 6379);
            $credentials = $to->password ? array_values(array_filter([$to->username, $to->password])) : [];
            return new Mover($call, $address, (int) $to->database, $credentials);
        });
    }
}
