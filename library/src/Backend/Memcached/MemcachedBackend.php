<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Backend;
use CHash\Backend\Item;
use CHash\Backend\Memcached\Twin\Marks;
use CHash\Backend\Memcached\Twin\Pairs;
use CHash\Backend\Memcached\Twin\TwinRequest;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Usage;
use CHash\Backend\Verb;
use UnitEnum;

use function count;
use function preg_match;

/**
 * A memcached server. php-memcached reads values and does what needs one command. Our own connection takes batches of
 * writes and whatever deals in Items, if the server has meta commands.
 *
 * @internal
 */
final class MemcachedBackend implements Backend
{
    private ?MetaRequest $underWay = null;
    private ?SessionRequest $ofSession = null;
    /** The part of that request that meta commands cannot take. */
    private ?Request $rest = null;
    /** The part whose keys have two names. It waits until the others are done. */
    private ?Request $twinned = null;

    public function __construct(
        private readonly Client $client,
        private readonly ?Connection $connection,
        private readonly Keys $keys,
        private readonly Codec $codec,
        private readonly string $server,
    ) {
    }

    public function get(string $key): Reply
    {
        if (preg_match($this->keys->valid, $key)) {
            return $this->client->get($key, false, $key);
        }
        $request = new Request(Verb::Get, [$key => null]);
        return $this->twinnedKeys($request) ? $this->runTwinned($request) : $this->client->get($key);
    }

    public function prepare(Request $request): void
    {
        if ($this->prefersMetaCommands($request)) {
            $this->connection?->open();
        }
    }

    public function send(Request $request): void
    {
        $this->underWay = $this->rest = $this->twinned = $this->ofSession = null;
        if (self::isOfSession($request)) {
            $this->startSession($request);
            return;
        }
        $twinned = $this->twinnedKeys($request);
        [$this->twinned, $others] = $twinned ? $request->split(array_flip($twinned)) : [null, $request];
        if ($others) {
            $this->start($others);
        }
    }

    public function receive(Request $request): Reply
    {
        if (self::isOfSession($request)) {
            return $this->ofSession?->finish() ?? $this->finishSessionThroughClient($request);
        }
        [$twinned, $this->twinned] = [$this->twinned, null];
        $reply = $this->finish();
        return $twinned ? $reply->and($this->runTwinned($twinned)) : $reply;
    }

    public function decode(Request $request, Reply $reply): Reply
    {
        return $reply;
    }

    public function keys(): iterable
    {
        return $this->connection?->hasMetaCommands()
            ? KeyListing::pages($this->connection, $this->keys->prefix)
            : throw new ServerFailure('its keys cannot be listed without memcached 1.6.13 or later, and no SASL');
    }

    public function sample(int $count): array
    {
        if (!$this->connection?->hasMetaCommands()) {
            return [];
        }
        $itemsByClass = (new Statistics($this->client))->itemsByClass();
        return (new KeySample($this->connection, $this->keys->prefix))->take($count, $itemsByClass);
    }

    public function usage(): Usage
    {
        return (new Statistics($this->client))->usage();
    }

    public function close(): void
    {
        $this->underWay = $this->rest = $this->twinned = $this->ofSession = null;
        $this->client->close();
        $this->connection?->close();
    }

    /** If the server hangs up on the greeting, the write can fail. Reading the greeting then shows why. */
    private function startSession(Request $request): void
    {
        $session = $this->connection ? new SessionRequest($this->connection, $request) : null;
        try {
            $this->ofSession = $session?->send($this->keys->prefix) ? $session : null;
        } catch (ServerFailure $failure) {
            if (!$this->connection?->isOpen() || $this->connection->hasMetaCommands()) {
                throw $failure;
            }
        }
    }

    /** Where there are meta commands, a name has not suited them, and may have a twin. */
    private function finishSessionThroughClient(Request $request): Reply
    {
        return $this->connection?->hasMetaCommands() ? new Reply() : $this->finishThroughClient($request);
    }

    private function start(Request $request): void
    {
        $this->rest = $request;
        if ($this->prefersMetaCommands($request) && $this->connection?->hasMetaCommands()) {
            $words = $this->keys->words(array_keys($request->arguments));
            [$part, $this->rest] = $request->split($words);
            $this->underWay = $part ? new MetaRequest($this->connection, $part, $words, $this->codec) : null;
        }
        if ($this->rest && self::isRead($request)) {
            $this->client->askFor(array_keys($this->rest->arguments));
        }
    }

    private function finish(): Reply
    {
        [$meta, $this->underWay] = [$this->underWay, null];
        [$rest, $this->rest] = [$this->rest, null];
        if (!$meta) {
            return $rest ? $this->finishThroughClient($rest) : new Reply();
        }
        $reply = $meta->finish();
        return $rest ? $reply->and($this->finishThroughClient($rest)) : $reply;
    }

    /**
     * Without meta commands a key has only its digest. Behind a proxy the two names would be on different servers.
     *
     * @return list<string>
     */
    private function twinnedKeys(Request $request): array
    {
        $twinned = $this->keys->twinned(array_keys($request->arguments));
        return $twinned && $request->verb !== Verb::Clear && $this->connection?->hasMetaCommands() ? $twinned : [];
    }

    private function runTwinned(Request $request): Reply
    {
        $marks = new Marks($this->server);
        $names = array_map(strval(...), array_keys($request->arguments));
        $pairs = new Pairs($this->connection ?? throw ServerFailure::disconnection(), $marks, $this->keys, $names);
        $onDigests = function (Request $part): Reply {
            $this->start($part);
            return $this->finish();
        };
        return (new TwinRequest($pairs, $marks, $this->codec, $onDigests))->run($request);
    }

    private function finishThroughClient(Request $request): Reply
    {
        return self::isRead($request)
            ? $this->client->fetch(array_keys($request->arguments))
            : (new ClientRequest($this->client, $request))->finish();
    }

    /** What either could do takes the connection that is open anyway, so that most requests need only one. */
    private function prefersMetaCommands(Request $request): bool
    {
        $isBatch = count($request->arguments) > 1;
        $first = current($request->arguments);
        return match ($request->verb) {
            Verb::Get, Verb::Increment, Verb::Clear => false,
            Verb::GetBytes => (bool) $this->connection?->isOpen(),
            Verb::Set => $isBatch || $first instanceof Item || $first instanceof UnitEnum,
            Verb::Delete => $isBatch || $this->connection?->isOpen(),
            default => true,
        };
    }

    private static function isOfSession(Request $request): bool
    {
        return $request->verb === Verb::Lock || $request->verb === Verb::Unlock;
    }

    private static function isRead(Request $request): bool
    {
        return $request->verb === Verb::Get || $request->verb === Verb::GetBytes;
    }
}
