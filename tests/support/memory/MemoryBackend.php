<?php

declare(strict_types=1);

namespace CHash\Tests;

use CHash\Backend\Backend;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Usage;
use CHash\Backend\Verb;
use Closure;

/** A host's way to a MemoryServer. */
final class MemoryBackend implements Backend
{
    /** @param Closure(Request): Reply $deliver */
    public function __construct(private readonly MemoryServer $server, private readonly Closure $deliver)
    {
    }

    public function get(string $key): Reply
    {
        return $this->receive(new Request(Verb::Get, [$key => null]));
    }

    public function prepare(Request $request): void
    {
    }

    public function send(Request $request): void
    {
    }

    public function receive(Request $request): Reply
    {
        return ($this->deliver)($request);
    }

    public function decode(Request $request, Reply $reply): Reply
    {
        return $reply;
    }

    public function keys(): iterable
    {
        yield $this->receive(new Request(Verb::Measure, $this->server->items))->hits;
    }

    public function sample(int $count): array
    {
        $sizes = $this->receive(new Request(Verb::Measure, $this->server->items))->hits;
        return array_map(strval(...), array_slice(array_keys($sizes), 0, $count));
    }

    public function usage(): Usage
    {
        $sizes = $this->receive(new Request(Verb::Measure, $this->server->items))->hits;
        return new Usage(count($sizes), array_sum($sizes), 0, 0);
    }

    public function close(): void
    {
    }
}
