<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Connector;
use CHash\Backend\Item;
use CHash\Backend\Reply;
use CHash\Backend\Request;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use Closure;
use LogicException;
use Memcached;

/**
 * A request through php-memcached, one key after another. Its setMulti() also waits for each key in turn, and reports
 * only the last one's result.
 *
 * @internal
 */
final class ClientRequest
{
    private const AS_IT_IS = [Memcached::OPT_COMPRESSION => false];

    public function __construct(private readonly Client $client, private readonly Request $request)
    {
    }

    public function finish(): Reply
    {
        $reply = new Reply();
        foreach ($this->request->arguments as $key => $argument) {
            $one = $this->run((string) $key, $argument);
            $reply->hits += $one->hits;
            $reply->refusals += $one->refusals;
        }
        return $reply;
    }

    private function run(string $key, mixed $argument): Reply
    {
        $expiry = Expiry::of($this->request->seconds);
        return match ($this->request->verb) {
            Verb::Get, Verb::GetBytes => $this->client->get($key),
            Verb::Export => $this->export($key),
            Verb::Measure => self::map($this->export($key), static fn (Item $item): int => strlen($item->bytes)),
            Verb::Set
                => $this->store($key, $argument, static fn ($m, $name, $value) => $m->set($name, $value, $expiry)),
            Verb::Add => self::map($this->addOverReservation($key, $argument), static fn () => null),
            Verb::Reserve, Verb::Lease => $this->reserve($key, $argument),
            Verb::Swap => $this->swap($key, ...$argument),
            Verb::Delete => $this->delete($key),
            Verb::Version => $this->version($key),
            Verb::DeleteVersion => $argument === Versions::NONE
                ? $this->delete($key)
                : $this->swap($key, new Item('', version: $argument), null),
            Verb::Touch => $this->reservation($key)->hits
                ? new Reply()
                : $this->client->call($key, static fn (Memcached $m, string $name) => $m->touch($name, $expiry)),
            Verb::Increment => $this->increment($key, $argument),
            Verb::Append => $this->append($key, ...$argument),
            Verb::Lock => $this->lock($key, ...$argument),
            Verb::Unlock => new Reply(),
            Verb::Clear => $this->clear($key),
            Verb::Scan => throw new LogicException('memcached cannot be cleared by prefix'),
        };
    }

    private function delete(string $key): Reply
    {
        return $this->client->call($key, static fn (Memcached $m, string $name) => $m->delete($name));
    }

    /** php-memcached does not tell the version of a value that it cannot read. */
    private function version(string $key): Reply
    {
        $reply = $this->client->get($key, isWhole: true);
        return $reply->refusals
            ? new Reply([$key => Versions::NONE])
            : self::map($reply, static fn (array $hit): string => (string) $hit['cas']);
    }

    private function export(string $key): Reply
    {
        $reply = $this->client->get($key, isWhole: true);
        $reply->hits = array_filter($reply->hits, static fn (array $hit): bool => $hit['flags'] !== Codec::RESERVED);
        return self::map($reply, static fn (array $hit): Item => Codec::plain($hit['value'], (string) $hit['cas']));
    }

    /**
     * @param Closure(Memcached, string, mixed): bool $store
     * @param array<int, mixed> $options
     */
    private function store(string $key, mixed $value, Closure $store, array $options = []): Reply
    {
        if ($value instanceof Item) {
            // Other programs read plain bytes, such as a session's.
            $options += $value->flags === 0 ? self::AS_IT_IS : [];
            $decoded = Codec::decode($value);
            if (!$decoded) {
                return new Reply([], [$key => 'it cannot be copied to a server that has no meta commands']);
            }
            $value = $decoded[0];
        }
        return $this->client->call($key, static fn (Memcached $m, string $name) => $store($m, $name, $value), $options);
    }

    /** @param array<int, mixed> $options */
    private function add(string $key, mixed $value, array $options = []): Reply
    {
        $expiry = Expiry::of($this->request->seconds);
        return $this->store($key, $value, static fn ($m, $name, $value) => $m->add($name, $value, $expiry), $options);
    }

    private function addOverReservation(string $key, mixed $value): Reply
    {
        $reply = $this->add($key, $value);
        for ($try = 0; $reply->status($key) === Status::Miss && $try < ConditionalStore::TRIES; $try++) {
            $found = $this->client->get($key, isWhole: true);
            $item = $found->hits[$key] ?? null;
            if ($found->refusals || ($item && $item['flags'] !== Codec::RESERVED)) {
                break;
            }
            $reply = $item
                ? $this->storeOver($key, (string) $item['cas'], $value, Expiry::of($this->request->seconds))
                : $this->add($key, $value);
        }
        return $reply;
    }

    /** The lock may be ours already, if it was sent before the server's lack of meta commands was known. */
    private function lock(string $key, string $owner, ?string $session): Reply
    {
        if (!$this->add($key, new Item($owner))->hits && ($this->client->get($key)->hits[$key] ?? null) !== $owner) {
            return new Reply();
        }
        $found = $session === null ? new Reply() : $this->client->get($session);
        $isBytes = !$found->refusals && (!$found->hits || is_string(current($found->hits)));
        return new Reply($isBytes ? [$key => [null, $found->hits[(string) $session] ?? null, true]] : []);
    }

    private function reserve(string $key, Item $item): Reply
    {
        // php-memcached stores a number as digits, and an increment of those would be lost when the copy replaces them.
        $added = $item->isNumber()
            ? new Reply([], [$key => 'a number cannot be copied to a server that has no meta commands'])
            : $this->add($key, $item, [Codec::OPT_USER_FLAGS => Codec::RESERVED]);
        $isOver = $added->refusals || (!$added->hits && $this->request->verb === Verb::Lease);
        return $isOver ? $added : $this->reservation($key);
    }

    private function reservation(string $key): Reply
    {
        $reply = $this->client->get($key, isWhole: true);
        $reply->hits = array_filter($reply->hits, static fn (array $hit): bool => $hit['flags'] === Codec::RESERVED);
        return self::map($reply, static fn (array $hit): Item => new Item('', version: (string) $hit['cas']));
    }

    private function swap(string $key, Item $expected, ?Item $replacement): Reply
    {
        $version = $expected->version;
        $isHit = true;
        if ($version === null) {
            $found = $this->client->get($key, isWhole: true)->hits[$key] ?? null;
            $isReserved = $found && $found['flags'] === Codec::RESERVED;
            $isHit = $found && !$isReserved && serialize([$found['value']]) === serialize(Codec::decode($expected));
            if (!$isHit && (!$isReserved || $replacement)) {
                return new Reply();
            }
            $version = (string) $found['cas'];
        }
        $expiry = $replacement ? Expiry::of($replacement->seconds) : Expiry::PAST;
        $reply = $this->storeOver($key, $version, $replacement ?? '', $expiry);
        return $isHit || $reply->refusals ? $reply : new Reply();
    }

    private function storeOver(string $key, string $version, mixed $value, int $expiry): Reply
    {
        if ($version === Versions::NONE) {
            return new Reply([], [$key => Versions::REFUSAL]);
        }
        // @phpstan-ignore argument.type (a version has 64 bits, and php-memcached takes its digits)
        $swap = static fn (Memcached $m, string $name, mixed $value): bool => $m->cas($version, $name, $value, $expiry);
        return $this->store($key, $value, $swap);
    }

    /** libmemcached takes "not a number" for a broken connection, so a look at the item tells the two apart. */
    private function increment(string $key, int $by, int $retries = 2): Reply
    {
        $isRejected = false;
        $reply = $this->client->call($key, static function (Memcached $m, string $name) use ($by, &$isRejected) {
            $count = $by < 0 ? $m->decrement($name, -max($by, -PHP_INT_MAX)) : $m->increment($name, $by);
            $isRejected = $m->getResultCode() === ($m->getOption(Memcached::OPT_BINARY_PROTOCOL)
                ? Memcached::RES_UNKNOWN_READ_FAILURE
                : Memcached::RES_CLIENT_ERROR);
            return $isRejected ?: $count;
        });
        if (!$isRejected) {
            return ($reply->hits[$key] ?? 0) < 0 ? new Reply([], [$key => 'it is too large for an integer']) : $reply;
        }
        $this->client->close();
        $found = $this->client->get($key);
        if (!$found->hits) {
            return $found;
        }
        $value = $found->hits[$key];
        // It was a reservation, and the repair has ended since.
        $isCounter = (is_int($value) || is_string($value)) && preg_match('/^\d{1,19} *\z/', (string) $value);
        return $isCounter && $retries > 0
            ? $this->increment($key, $by, $retries - 1)
            : new Reply([], [$key => 'it is not a number from 0 up']);
    }

    private function append(string $key, string $bytes, int $limit): Reply
    {
        $found = $this->client->get($key);
        if (!$found->hits) {
            return $found;
        }
        return strlen($found->hits[$key]) + strlen($bytes) > $limit
            ? new Reply()
            : $this->client->call(
                $key,
                static fn (Memcached $m, string $name) => $m->append($name, $bytes),
                self::AS_IT_IS,
            );
    }

    /** libmemcached reports success whatever the server says. So a key is stored first, which must be gone after. */
    private function clear(string $key): Reply
    {
        $witness = Connector::PROBE_KEY . '.' . bin2hex(random_bytes(8));
        $this->client->call($witness, static fn (Memcached $m, string $name) => $m->set($name, '', 60));
        $this->client->call($witness, static fn (Memcached $m) => $m->flush());
        $this->client->close();
        return $this->client->get($witness)->hits
            ? new Reply([], [$key => 'the server does not allow flush_all, or a proxy does not pass it on'])
            : new Reply([$key => true]);
    }

    private static function map(Reply $reply, Closure $change): Reply
    {
        return new Reply(array_map($change, $reply->hits), $reply->refusals);
    }
}
