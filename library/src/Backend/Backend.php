<?php

declare(strict_types=1);

namespace CHash\Backend;

/**
 * One server's protocol. It connects when it is first used.
 *
 * Each key of a request is a hit, a miss or a refusal. If the server fails, any method throws ServerFailure. After any
 * exception the caller calls close(), so that no reply is taken for another's.
 *
 * PHP turns a numeric key or server name into an integer wherever it is an array's key.
 *
 * @internal
 */
interface Backend
{
    /** Verb::Get for one key, which is most of a cache's traffic. */
    public function get(string $key): Reply;

    /** Starts any greeting that the request needs. A caller with several servers prepares all before it sends. */
    public function prepare(Request $request): void;

    /** Starts the request. A backend that can do so returns without waiting for the server. */
    public function send(Request $request): void;

    /** Waits for the reply to the request that was sent. */
    public function receive(Request $request): Reply;

    /** Turns what receive() gave into values, if its client has not. That can run the application's code. */
    public function decode(Request $request, Reply $reply): Reply;

    /**
     * Lists the keys. Those that are written meanwhile may be left out, and a key may come twice.
     *
     * @return iterable<array<?int>> pages, each with the bytes that a key takes if the listing tells them
     */
    public function keys(): iterable;

    /**
     * Some of the names that keys() gives, for a cost that does not grow with the server. They are not a random choice.
     *
     * @return list<string> at most that many; fewer if few have the prefix, and none if keys cannot be listed
     */
    public function sample(int $count): array;

    public function usage(): Usage;

    public function close(): void;
}
