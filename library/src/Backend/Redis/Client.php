<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

/**
 * A connection to Redis with one command under way. A batch is one command too: phpredis's pipelines cannot tell an
 * error from a miss, and can crash when they time out.
 *
 * Any method throws ServerFailure if the connection fails.
 *
 * @internal
 */
interface Client
{
    /** Connects, if the client can do that without waiting for the answer to its greeting. */
    public function prepare(): void;

    /** @param non-empty-list<string|int> $command */
    public function send(array $command): void;

    /** A string, an integer, null, a list of those, or an ErrorReply. A status such as OK may be true. */
    public function receive(): mixed;

    /** GET, by the client's quickest way. */
    public function get(string $key): string|ErrorReply|null;

    public function close(): void;
}
