<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Address;
use CHash\Backend\Reply;
use CHash\Backend\ServerFailure;
use CHash\Backend\Status;
use Closure;
use DomainException;
use Memcached;
use Throwable;

/**
 * A php-memcached client with one server, and the one place that reads its result codes. A client with several servers
 * cannot have requests under way to those of our choice: a second getDelayedByKey() discards the first's answers.
 *
 * @internal
 */
final class Client
{
    private const UNREADABLE = 'it cannot be unserialized';
    /** Older releases of php-memcached have no name for this code. */
    private const CONNECTION_FAILURE = 3;

    /** Whether a value that is being read has named a class that does not exist. */
    private static bool $lacksClass = false;

    private ?Memcached $memcached = null;
    /** Above 1 once the connection has been used before. */
    private int $calls = 0;

    /**
     * @param array<int, mixed> $options
     * @param ?array{string, string} $sasl
     */
    public function __construct(
        private readonly Address $address,
        private readonly array $options,
        private readonly Keys $keys,
        private readonly ?string $persistentId,
        #[\SensitiveParameter] private readonly ?array $sasl,
    ) {
    }

    /**
     * As unserialize_callback_func, it makes such a value a refusal. It must not throw: php-memcached then frees a
     * variable that it has never set, and can crash.
     */
    public static function noteMissingClass(): void
    {
        self::$lacksClass = true;
    }

    /**
     * @param bool $isWhole makes a hit php-memcached's array of `value`, `cas` and `flags`, even for a reservation
     * @param ?string $stored the key's name on the server, if the caller has it
     */
    public function get(string $key, bool $isWhole = false, ?string $stored = null): Reply
    {
        $memcached = $this->memcached ?? $this->open();
        $this->calls++;
        try {
            $found = @$memcached->get($stored ?? $this->keys->stored($key), null, Memcached::GET_EXTENDED);
            if (self::$lacksClass) {
                throw new DomainException();
            }
        } catch (Throwable $thrown) {
            self::$lacksClass = false;
            $this->close();
            return new Reply([], [$key => self::UNREADABLE . ' (' . $thrown::class . ')']);
        }
        if ($found === false) {
            return $this->negativeReply($key);
        }
        if ($isWhole) {
            return new Reply([$key => $found]);
        }
        return new Reply($found['flags'] === Codec::RESERVED ? [] : [$key => $found['value']]);
    }

    /** @param list<int|string> $keys */
    public function askFor(array $keys): void
    {
        foreach ($this->keys->digested($keys) as $index => $key) {
            $keys[$index] = $this->keys->stored((string) $key);
        }
        $memcached = $this->memcached ?? $this->open();
        $this->calls++;
        if (!$memcached->getDelayed($keys, true)) {
            throw $this->failure();
        }
    }

    /** @param list<int|string> $keys those that were asked for */
    public function fetch(array $keys): Reply
    {
        $memcached = $this->memcached ?? throw ServerFailure::disconnection();
        try {
            $items = @$memcached->fetchAll();
        } catch (Throwable) {
            return $this->getEach($keys);
        }
        $code = $memcached->getResultCode();
        if (self::$lacksClass || $code === Memcached::RES_SOME_ERRORS || $code === Memcached::RES_PAYLOAD_FAILURE) {
            return $this->getEach($keys);
        }
        if (!in_array($code, [Memcached::RES_SUCCESS, Memcached::RES_NOTFOUND, Memcached::RES_END], true)) {
            throw $this->failure();
        }
        $items = $items ?: [];
        $hits = array_column($items, 'value', 'key');
        // From a server without versions a batch comes without flags, and a lease reads as false.
        if (!isset($items[0]['flags']) && in_array(false, $hits, true)) {
            return $this->getEach($keys);
        }
        foreach (array_keys(array_column($items, 'flags', 'key'), Codec::RESERVED, true) as $reserved) {
            unset($hits[$reserved]);
        }
        foreach ($this->keys->digested($keys) as $key) {
            $digest = $this->keys->stored((string) $key);
            if (array_key_exists($digest, $hits)) {
                $hits[$key] = $hits[$digest];
                unset($hits[$digest]);
            }
        }
        return new Reply($hits);
    }

    /**
     * Makes a call that returns false unless it is a hit.
     *
     * @param Closure(Memcached, string): mixed $call takes the stored key
     * @param array<int, mixed> $options that hold for this call alone
     */
    public function call(string $key, Closure $call, array $options = []): Reply
    {
        $memcached = $this->memcached ?? $this->open();
        $this->calls++;
        $usual = [];
        foreach ($options as $option => $value) {
            $usual[$option] = $memcached->getOption($option);
            $memcached->setOption($option, $value);
        }
        try {
            $result = @$call($memcached, $this->keys->stored($key));
            return $result === false ? $this->negativeReply($key) : new Reply([$key => $result]);
        } finally {
            $usual && $memcached->setOptions($usual);
        }
    }

    /** Also makes libmemcached forget that the server has failed, or it would refuse to try for a while. */
    public function close(): void
    {
        $this->memcached?->quit();
        $this->memcached?->resetServerList();
        $this->memcached = null;
    }

    /** @return array<string, mixed> without the password */
    public function __debugInfo(): array
    {
        return ['address' => $this->address];
    }

    /**
     * php-memcached drops a whole batch for one value that it cannot read, and leaves the other replies unread.
     *
     * @param list<int|string> $keys
     */
    private function getEach(array $keys): Reply
    {
        self::$lacksClass = false;
        $this->close();
        $reply = new Reply();
        foreach ($keys as $key) {
            $one = $this->get((string) $key);
            $reply->hits += $one->hits;
            $reply->refusals += $one->refusals;
        }
        return $reply;
    }

    private function negativeReply(string $key): Reply
    {
        $cause = match ($this->memcached?->getResultCode()) {
            Memcached::RES_NOTFOUND, Memcached::RES_NOTSTORED, Memcached::RES_DATA_EXISTS => Status::Miss,
            Memcached::RES_E2BIG => 'it is too large',
            Memcached::RES_SERVER_MEMORY_ALLOCATION_FAILURE,
            Memcached::RES_MEMORY_ALLOCATION_FAILURE => 'the server is out of memory',
            Memcached::RES_SOME_ERRORS, Memcached::RES_PAYLOAD_FAILURE => self::UNREADABLE,
            Memcached::RES_BAD_KEY_PROVIDED => 'php-memcached does not take its key',
            default => throw $this->failure(),
        };
        if ($cause === Status::Miss) {
            return new Reply();
        }
        $this->close();
        return new Reply([], [$key => $cause]);
    }

    private function failure(): ServerFailure
    {
        $code = $this->memcached?->getResultCode();
        $message = strtolower((string) $this->memcached?->getResultMessage());
        return match ($code) {
            Memcached::RES_TIMEOUT => ServerFailure::timeout(),
            Memcached::RES_AUTH_FAILURE, Memcached::RES_AUTH_PROBLEM => new ServerFailure('the password is wrong'),
            Memcached::RES_HOST_LOOKUP_FAILURE => new ServerFailure('its name cannot be resolved'),
            // libmemcached has the same codes for a connection that ended and for one that was never made.
            Memcached::RES_SERVER_TEMPORARILY_DISABLED, Memcached::RES_SERVER_MARKED_DEAD, self::CONNECTION_FAILURE
                => new ServerFailure('it cannot be connected to, or closes the connection', $this->calls > 1),
            default => new ServerFailure("php-memcached reports: $message", $this->calls > 1),
        };
    }

    private function open(): Memcached
    {
        $memcached = $this->persistentId === null ? new Memcached() : new Memcached($this->persistentId);
        if (!$memcached->isPristine() && $memcached->getServerList()) {
            self::dropUnreadReplies($memcached);
            $this->calls = 1;
            return $this->memcached = $memcached;
        }
        $this->calls = 0;
        $memcached->setOptions($this->options);
        if ($this->sasl) {
            $memcached->setSaslAuthData(...$this->sasl);
        }
        $memcached->addServer($this->address->host, $this->address->port);
        return $this->memcached = $memcached;
    }

    /** An earlier request may have ended in the middle of a batch. If none did, this does not reach the server. */
    private static function dropUnreadReplies(Memcached $memcached): void
    {
        try {
            $isClean = !@$memcached->fetch() && $memcached->getResultCode() === Memcached::RES_NOTFOUND;
        } catch (Throwable) {
            $isClean = false;
        }
        $isClean || $memcached->quit();
    }
}
