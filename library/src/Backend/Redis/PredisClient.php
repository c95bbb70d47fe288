<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Address;
use CHash\Backend\ServerFailure;
use Exception;
use Predis\Command\RawCommand;
use Predis\Connection\Parameters;
use Predis\Connection\StreamConnection;
use Predis\Response\ErrorInterface;
use Predis\Response\Status;

/**
 * One of Predis's connections. It sends without waiting, so several servers work at once.
 *
 * @internal
 */
final class PredisClient implements Client
{
    private ?StreamConnection $connection = null;
    private int $sentAt = 0;

    /** @var list<string> the answers that the greeting must get before any other command is sent */
    private array $awaited = [];

    public function __construct(
        private readonly Address $address,
        private readonly Options $options,
        private readonly float $timeout,
        private readonly ?string $persistentId,
    ) {
    }

    public function prepare(): void
    {
        $this->connection ?? $this->open();
    }

    public function send(array $command): void
    {
        $connection = $this->connection ?? $this->open();
        while ($this->awaited) {
            $reply = $this->receive();
            if ($reply !== array_shift($this->awaited)) {
                throw $reply instanceof ErrorReply ? $reply->failure() : ServerFailure::disconnection();
            }
        }
        $this->write($connection, $command);
    }

    public function receive(): mixed
    {
        try {
            $reply = @($this->connection ?? throw ServerFailure::disconnection())->read();
        } catch (Exception) {
            throw $this->failure();
        }
        return match (true) {
            $reply instanceof ErrorInterface => new ErrorReply($reply->getMessage()),
            $reply instanceof Status => $reply->getPayload(),
            default => $reply,
        };
    }

    public function get(string $key): string|ErrorReply|null
    {
        $this->send(['GET', $key]);
        $reply = $this->receive();
        return is_int($reply) || is_array($reply) ? throw ServerFailure::nonsense() : $reply;
    }

    public function close(): void
    {
        [$connection, $this->connection] = [$this->connection, null];
        $this->awaited = [];
        $connection?->disconnect();
    }

    /** @param non-empty-list<string|int> $command */
    private function write(StreamConnection $connection, array $command): void
    {
        $this->sentAt = hrtime(true);
        try {
            @$connection->writeRequest(new RawCommand((string) $command[0], array_slice($command, 1)));
        } catch (Exception) {
            throw $this->failure();
        }
    }

    private function open(): StreamConnection
    {
        $parameters = $this->address->isSocket()
            ? ['scheme' => 'unix', 'path' => $this->address->host]
            : ['host' => $this->address->host, 'port' => $this->address->port, 'tcp_nodelay' => true];
        if ($this->options->tls !== null) {
            $parameters += ['scheme' => 'tls', 'ssl' => $this->options->tls];
        }
        // Predis has no id for a persistent socket, and cannot resume TLS on a persistent stream in every version.
        $isPersistent = $this->persistentId !== null && !isset($parameters['scheme']);
        $parameters += ['timeout' => $this->timeout, 'read_write_timeout' => $this->timeout];
        $parameters += $isPersistent ? ['persistent' => $this->persistentId] : [];
        $connection = $this->connection = new StreamConnection(new Parameters($parameters));
        try {
            @$connection->connect();
        } catch (Exception $thrown) {
            throw new ServerFailure("it cannot be connected to ({$thrown->getMessage()})");
        }
        $this->greet($connection, $isPersistent);
        return $connection;
    }

    /** Predis's own greeting would send the client's name too, and put the password into its exceptions' traces. */
    private function greet(StreamConnection $connection, bool $isPersistent): void
    {
        $commands = array_filter([
            $this->options->credentials ? ['AUTH', ...$this->options->credentials] : null,
            $this->options->database !== 0 ? ['SELECT', $this->options->database] : null,
            // An earlier request may have ended with a reply unread. Then this one's turn brings something else.
            $isPersistent ? ['ECHO', bin2hex(random_bytes(8))] : null,
        ]);
        foreach ($commands as $command) {
            $this->write($connection, $command);
            $this->awaited[] = $command[0] === 'ECHO' ? (string) $command[1] : 'OK';
        }
    }

    /** Predis has one message for a timeout and for a connection that ended. */
    private function failure(): ServerFailure
    {
        $isTimeout = hrtime(true) - $this->sentAt > 0.9e9 * $this->timeout;
        return $isTimeout ? ServerFailure::timeout() : ServerFailure::disconnection();
    }
}
