<?php

declare(strict_types=1);

namespace CHash\Session;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operation\Reading;
use CHash\Cache\Operations;
use CHash\Cache\ShardedCache;
use SessionHandlerInterface;
use SessionIdInterface;
use SessionUpdateTimestampHandlerInterface;

/**
 * PHP's sessions on a sharded cache. A session has the name, the bytes and the lock that php-memcached's or phpredis's
 * own handler gives it, and is placed by its bare id as they place it.
 */
final class Handler implements SessionHandlerInterface, SessionIdInterface, SessionUpdateTimestampHandlerInterface
{
    private const VALID_ID = '/^[A-Za-z0-9,-]{1,256}\z/';
    private const TRIES_FOR_AN_ID = 100;
    private const UNCONFIRMED = "the session's server has not confirmed the write";
    private const UNCONFIRMED_OLD_ID = "a session has got a new id, and the old one's last write is not confirmed";

    /** @internal for a caller that, like PHP, only ever closes a session after it has written it */
    public bool $isClosedAfterWrite = false;

    /** @internal whether the last validateId() found a session with something in it */
    public bool $hadData = false;

    private readonly Operations $operations;
    private readonly SessionLock $lock;
    /** The id that create_sid() made last. No server has it yet. */
    private ?string $newId = null;
    /** Whether PHP is making an id for this session. Behind a proxy it may do so without create_sid(). */
    private bool $awaitsNewId = false;
    /** The id of the session that was read, and its data then; the data is null if the read failed. */
    private ?string $readId = null;
    private ?string $readData = null;
    /** Whether that session is known not to be on its own servers, so that a stand-in can take it with no loss. */
    private bool $mayUseStandIn = false;

    /**
     * @param ?string $prefix comes before each id, after any prefix of the cache; by default the native handler's
     * @param int $lockSeconds how long a lock outlasts a holder that has crashed
     * @param float $waitSeconds how long session_start() waits for the lock
     */
    public function __construct(
        ShardedCache $cache,
        ?string $prefix = null,
        int $lockSeconds = 30,
        float $waitSeconds = 35,
    ) {
        if (!$cache->operations->hasAtomicOperations()) {
            throw new InvalidArgumentException('Sessions need locks; use ShardedCache::memcached() or ::redis()');
        }
        if ($lockSeconds < 1 || !($waitSeconds >= 0)) {
            throw new InvalidArgumentException('lockSeconds must be at least 1, and waitSeconds at least 0');
        }
        $this->operations = $cache->operations->inSessions($prefix);
        $this->lock = new SessionLock($this->operations, $lockSeconds, $waitSeconds);
    }

    public function open(string $path, string $name): bool
    {
        $this->awaitsNewId = self::isStarting('');
        return true;
    }

    public function close(): bool
    {
        $this->lock->release();
        $this->readId = $this->readData = null;
        $this->awaitsNewId = false;
        return true;
    }

    /** It prefers an id whose servers are up, so that a new session does not start on a stand-in. */
    public function create_sid(): string // phpcs:ignore PSR1.Methods.CamelCapsMethodName
    {
        $tries = self::TRIES_FOR_AN_ID;
        do {
            $id = NewIds::next($this->operations);
        } while (--$tries > 0 && !$this->canStart($id));
        return $this->newId = $id;
    }

    /** If the servers cannot say, the id stands, and read() fails the start. A new id would log the user out. */
    public function validateId(string $id): bool
    {
        $mayExist = $id !== $this->newId && preg_match(self::VALID_ID, $id);
        $reading = $mayExist ? $this->find($id, willBeRead: self::isStarting($id)) : null;
        $isValid = $reading && !$reading->isAbsent;
        $this->hadData = $reading?->isPresent && $reading->value !== '';
        // PHP replaces an id that is not valid.
        $this->awaitsNewId = $this->awaitsNewId || (!$isValid && self::isStarting($id));
        return $isValid;
    }

    public function read(string $id): string|false
    {
        [$this->readId, $this->readData] = [$id, null];
        if ($this->awaitsNewId && self::isStarting($id)) {
            $this->newId = $id;
        }
        $this->awaitsNewId = false;
        if (!$this->lock($id)) {
            return false;
        }
        $this->readData = $this->dataOf($this->fetch($id, trustsStandIns: $id === $this->newId));
        $this->newId = null;
        if ($this->readData === null) {
            $this->lock->release();
            return self::fail("the session's servers cannot be read");
        }
        return $this->readData;
    }

    public function write(string $id, string $data): bool
    {
        $isWritten = match ($this->handOver($id, $data)) {
            Handover::Done => true,
            Handover::NotTried => $this->mayWrite($id) && $this->store($id, $data),
            Handover::Unfinished => $this->finishWrite($id, $data),
        };
        $this->readData = $isWritten && $id === $this->readId ? $data : $this->readData;
        return $isWritten;
    }

    public function updateTimestamp(string $id, string $data): bool
    {
        // A session that was absent, or that has no lifetime, cannot be prolonged.
        $mayHandOver = !$this->mayUseStandIn && self::lifetime() !== null;
        $handover = $mayHandOver ? $this->handOver($id, null) : Handover::NotTried;
        if ($handover === Handover::Done) {
            return true;
        }
        if (preg_match(self::VALID_ID, $id) && $this->operations->keepAlive($id, self::lifetime())) {
            return true;
        }
        return $handover === Handover::NotTried ? $this->write($id, $data) : $this->finishWrite($id, $data);
    }

    public function destroy(string $id): bool
    {
        $this->readData = $id === $this->readId ? '' : $this->readData;
        $this->lock->reading = null;
        return !preg_match(self::VALID_ID, $id) || $this->operations->delete([$id]);
    }

    /** The servers end a session by themselves. */
    public function gc(int $max_lifetime): int
    {
        return 0;
    }

    /** A request knows nothing of a failed server until it has asked, and the lock may be on another. */
    private function canStart(string $id): bool
    {
        if (!$this->operations->hasLiveHome($id) || !$this->find($id, willBeRead: true)->isAbsent) {
            return false;
        }
        // session_create_id() comes here too, and must leave the open session its lock.
        return $this->readId !== null || $this->lock->acquire($id) === Outcome::Done;
    }

    /** If no session is open, and this one will be, its lock is tried in the same request. */
    private function find(string $id, bool $willBeRead): Reading
    {
        if ($this->readId !== null || !$willBeRead || !$this->lock->tryAtOnce($id)) {
            return $this->operations->findBytes($id);
        }
        $reading = $this->fetch($id, trustsStandIns: false);
        $this->lock->reading = $reading->isPresent || $reading->isAbsent ? $reading : null;
        return $reading;
    }

    private function lock(string $id): bool
    {
        if (!preg_match(self::VALID_ID, $id)) {
            return self::fail('the session id is too long, or has characters other than A-Z, a-z, 0-9, "," and "-"');
        }
        $holder = $this->lock->isParents($id)
            ? 'the parent process holds the session, so it is not written'
            : 'another request has held the session for too long';
        return match ($this->lock->acquire($id)) {
            Outcome::Done => true,
            Outcome::Conflict => self::fail($holder),
            default => self::fail("the session's servers cannot be read, or do not take its lock"),
        };
    }

    /** Under the lock. */
    private function fetch(string $id, bool $trustsStandIns): Reading
    {
        [$reading, $this->lock->reading] = [$this->lock->reading, null];
        return $reading ?? $this->operations->findBytes($id, $trustsStandIns);
    }

    /** Null if it is not known. */
    private function dataOf(Reading $reading): ?string
    {
        $this->mayUseStandIn = $reading->isAbsent || $reading->isOnStandIn;
        return match (true) {
            $reading->isAbsent => '',
            is_string($reading->value) => $reading->value,
            default => null,
        };
    }

    /**
     * PHP closes a session after its write, so the lock can end there. Another caller of the handler may go on.
     *
     * @param ?string $data null to prolong the session
     */
    private function handOver(string $id, ?string $data): Handover
    {
        return $id === $this->readId && $this->readData !== null && ($this->isClosedAfterWrite || Caller::isPhp())
            ? $this->lock->releaseWith($id, $data, self::lifetime())
            : Handover::NotTried;
    }

    private function store(string $id, string $data): bool
    {
        $this->lock->reading = null;
        $mayUseStandIn = $id === $this->readId ? $this->mayUseStandIn : $id === $this->newId;
        return $this->operations->setState($id, $data, self::lifetime(), $mayUseStandIn);
    }

    private function finishWrite(string $id, string $data): bool
    {
        return match ($this->lock->finishWrite($id, $data, self::lifetime())) {
            Outcome::Done => true,
            Outcome::Refused => false,
            Outcome::Conflict => $this->writeAgain($id, $data),
            Outcome::Unknown => self::fail(self::UNCONFIRMED),
        };
    }

    /**
     * A server has not confirmed the write, and the lock has gone. The bytes that were read are no sign that it failed:
     *
     * 1. A login is written, and its reply is lost.
     * 2. The next request logs out, which restores those bytes.
     * 3. Writing the login again would undo that.
     */
    private function writeAgain(string $id, string $data): bool
    {
        if (!$this->lock($id)) {
            return false;
        }
        $reading = $this->fetch($id, trustsStandIns: false);
        if ($reading->value === $data) {
            return $this->store($id, $data);
        }
        $this->lock->release();
        $isOvertaken = $reading->isAbsent || ($reading->isPresent && $reading->value !== $this->readData);
        if (!$isOvertaken || !Caller::isChangingTheId()) {
            return self::fail(self::UNCONFIRMED);
        }
        // After a failure PHP would make no new id, and a warning may keep it from sending the cookie.
        $this->operations->log()->recurringWarning(self::UNCONFIRMED_OLD_ID);
        return true;
    }

    /** A request that has outlasted its lock may write only if no other has changed the session since. */
    private function mayWrite(string $id): bool
    {
        if ($id !== $this->readId) {
            return $this->lock($id);
        }
        if ($this->readData === null) {
            return self::fail('the session could not be read, so it is not written');
        }
        if ($this->lock->isStillHeld($id)) {
            return true;
        }
        if (!$this->lock($id)) {
            return false;
        }
        if ($this->dataOf($this->fetch($id, trustsStandIns: $id === $this->newId)) === $this->readData) {
            return true;
        }
        $this->lock->release();
        return self::fail('the lock has run out and another request has changed the session, so it is not written');
    }

    /** Whether PHP's own session has this id. A caller that uses the handler by hand gets false. */
    private static function isStarting(string $id): bool
    {
        return session_status() === PHP_SESSION_ACTIVE && session_id() === $id;
    }

    private static function lifetime(): ?int
    {
        return max(0, (int) ini_get('session.gc_maxlifetime')) ?: null;
    }

    /** @return false */
    private static function fail(string $cause): bool
    {
        trigger_error("chash: $cause", E_USER_WARNING);
        return false;
    }
}
