<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\ServerFailure;
use Closure;

/**
 * Moves keys of any type from one Redis server to another with MIGRATE. The source serves nobody until the target has
 * them, so a key has one home at any moment.
 *
 * @internal
 */
final class Mover
{
    /** If both servers have a key, the target's stands. The source's is kept under this prefix, for the operator. */
    public const CONFLICT = 'chash:conflict:';
    private const MILLISECONDS = 4000;

    public int $conflicts = 0;

    /**
     * @param Closure(non-empty-list<string|int>): mixed $call runs a command on the source, and may give an ErrorReply
     * @param Address $target as the source reaches it
     * @param list<string> $credentials the target's password, or its user and password
     * @param bool $usesTls whether the servers are reached by TLS
     */
    public function __construct(
        private readonly Closure $call,
        private readonly Address $target,
        private readonly int $database,
        #[\SensitiveParameter] private readonly array $credentials,
        private readonly bool $usesTls = false,
    ) {
    }

    /**
     * @param non-empty-list<string> $names
     * @throws ServerFailure
     */
    public function move(array $names): void
    {
        if ($this->target->isSocket()) {
            throw new ServerFailure('MIGRATE cannot reach a server by its socket');
        }
        $answer = ($this->call)([
            'MIGRATE', $this->target->host, $this->target->port, '', $this->database, self::MILLISECONDS,
            ...$this->credentials ? [count($this->credentials) === 1 ? 'AUTH' : 'AUTH2', ...$this->credentials] : [],
            'KEYS', ...$names,
        ]);
        if (!$answer instanceof ErrorReply) {
            return;
        }
        if (!$answer->has('BUSYKEY')) {
            $address = "{$this->target->host}:{$this->target->port}";

            throw new ServerFailure("it cannot move keys to $address: " . match (true) {
                $answer->code === 'IOERR' => $this->causeOfSilence(),
                $answer->has('payload version') => 'that server runs an older Redis',
                default => $answer->refusal(),
            });
        }
        // Some of them have moved, and the error does not say which.
        if (count($names) > 1) {
            array_map(fn (string $name) => $this->move([$name]), $names);
        } elseif (!($this->call)(['RENAME', $names[0], self::CONFLICT . $names[0]]) instanceof ErrorReply) {
            $this->conflicts++;
        }
    }

    private function causeOfSilence(): string
    {
        $silence = 'that server does not answer it';
        if (!$this->usesTls) {
            return $silence;
        }
        // Hosted servers and ACLs often forbid CONFIG.
        return match (($this->call)(['CONFIG', 'GET', 'tls-cluster'])) {
            ['tls-cluster', 'yes'] => $silence,
            ['tls-cluster', 'no'] => 'MIGRATE uses TLS only if this server has tls-cluster yes',
            default => "$silence; with TLS, this server needs tls-cluster yes",
        };
    }
}
