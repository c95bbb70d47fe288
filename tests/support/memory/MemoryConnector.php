<?php

declare(strict_types=1);

namespace CHash\Tests;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Protocol;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use Closure;

/**
 * Servers in memory, for tests. A function stands for the network, so it can delay a request, or fail it before or
 * after the server has seen it.
 */
final class MemoryConnector implements Connector
{
    /**
     * @param array<MemoryServer> $servers by name
     * @param ?Closure(string, Request, float): Reply $network takes a server's name, the request and the share of the timeout
     * @param Protocol $protocol whose abilities the servers claim
     */
    public function __construct(
        private readonly array $servers,
        private readonly ?Closure $network = null,
        private readonly Protocol $protocol = Protocol::Memcached,
    ) {
    }

    public function connect(string $server, bool $mayPersist = true, float $timeoutShare = 1.0): Backend
    {
        $deliver = fn (Request $request): Reply => $this->network
            ? ($this->network)($server, $request, $timeoutShare)
            : $this->servers[$server]->answer($request);
        return new MemoryBackend($this->servers[$server], $deliver);
    }

    public function encode(array $values): array
    {
        return array_map(MemoryServer::encode(...), $values);
    }

    public function protocol(): Protocol
    {
        return $this->protocol;
    }

    public function prefix(): string
    {
        return '';
    }

    public function identity(): string
    {
        return 'memory';
    }
}
