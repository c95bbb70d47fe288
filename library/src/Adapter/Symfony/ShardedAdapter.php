<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\KeySpace;
use CHash\Cache\Operations;
use CHash\Cache\Reader;
use CHash\Cache\ShardedCache;
use DomainException;
use Exception;
use Symfony\Component\Cache\Adapter\AbstractAdapter;
use Symfony\Contracts\Cache\ItemInterface;

use function count;
use function current;
use function ini_set;

/**
 * A Symfony cache pool, for PSR-6 and Symfony's contracts.
 *
 * Every key has the pool's generation in it, and clear() starts a new one, so it leaves other pools alone. Symfony's
 * own versioning is not used: when it cannot read the version it makes one up, and deletes then miss the real keys.
 */
final class ShardedAdapter extends AbstractAdapter
{
    private readonly Operations $operations;
    private readonly Reader $reader;
    private readonly Generation $generation;
    /** What the ids of the whole pool start with. A sub-namespace's have more. */
    private readonly string $start;

    /** With it, a value whose class is gone is a miss, and spoils no other. */
    private readonly string $onMissingClass;

    private ?Computations $computations = null;

    /** Of the last get(). Only the later releases of Symfony 6.4 and 7 tell it to the callback's wrapper. */
    private ?float $beta = null;

    /**
     * @param float $waitSeconds how long get() waits for another caller's value
     * @param int $leaseSeconds how long a caller of get() may compute before another takes over
     */
    public function __construct(
        ShardedCache $cache,
        string $namespace = '',
        int $defaultLifetime = 0,
        private readonly float $waitSeconds = 5,
        private readonly int $leaseSeconds = 30,
    ) {
        parent::__construct($namespace, $defaultLifetime);
        if ($leaseSeconds < 1 || !($waitSeconds >= 0)) {
            throw InvalidArgumentException::leaseTimes();
        }
        $this->start = $namespace === '' ? '' : $namespace . self::NS_SEPARATOR;
        // One failed server must not cost a batch its other hits, and Symfony would swallow the exception anyway.
        $this->operations = $cache->operations->in(new KeySpace($this->start))->throwing(false);
        $this->reader = $this->operations->reader();
        $this->onMissingClass = $this->operations->missingClassCallback() ?? self::class . '::refuseMissingClass';
        $this->generation = new Generation($this->operations, $namespace);
        if ($this->operations->hasAtomicOperations()) {
            $this->setCallbackWrapper(self::computeOnce(...));
        }
    }

    /** @internal for unserialize() */
    public static function refuseMissingClass(string $class): never
    {
        throw new DomainException("The class $class does not exist");
    }

    /** @param ?array<mixed> $metadata */
    public function get(string $key, callable $callback, ?float $beta = null, ?array &$metadata = null): mixed
    {
        $this->beta = $beta;
        return parent::get($key, $callback, $beta, $metadata);
    }

    public function reset(): void
    {
        parent::reset();
        $this->generation->forget();
    }

    /**
     * @param array<string> $ids
     * @return array<mixed>
     */
    protected function doFetch(array $ids): iterable
    {
        $generation = $this->generation->forRead();
        if ($generation === null) {
            return [];
        }
        $callback = ini_set('unserialize_callback_func', $this->onMissingClass);
        try {
            if (count($ids) === 1) {
                $id = current($ids);
                $value = $this->reader->get("$id@$generation", $this);
                $values = $value === $this ? [] : [$id => $value];
            } else {
                $values = $this->fetch($ids, $generation);
            }
        } finally {
            ini_set('unserialize_callback_func', $callback);
        }
        // A miss is the first sign of a released host's clear(), which leaves the backups behind.
        if (count($values) < count($ids)) {
            $this->generation->backUp();
        }
        return $values;
    }

    protected function doHave(string $id): bool
    {
        return (bool) $this->doFetch([$id]);
    }

    protected function doClear(string $namespace): bool
    {
        if (!$this->operations->clearsByPrefix()) {
            return $this->generation->startNext();
        }
        // With no namespace, only the generation tells this pool's values from those of the others.
        $generation = $this->start === '' ? $this->generation->forWrite() : Generation::PATTERN;
        if ($generation === null) {
            return false;
        }
        $isWhole = $namespace === $this->start;
        $hasEnded = $isWhole && $this->generation->startNext();
        // A server that is out can only be told to clear a whole prefix, and others' keys may have that too.
        $mayDefer = !$isWhole && $this->start !== '';
        $isRemoved = $this->operations->in(new KeySpace($namespace))->clearEndingIn("@$generation", $mayDefer);
        return $hasEnded || $isRemoved;
    }

    /** @param array<string> $ids */
    protected function doDelete(array $ids): bool
    {
        $this->computations?->end($ids);
        $generation = $this->generation->forWrite();
        return $generation !== null && $this->operations->delete(self::keys($ids, $generation));
    }

    /**
     * @param array<mixed> $values
     * @return list<int|string>|bool with a computed value among them, the ids that failed; after false or an exception,
     *     Symfony would save each again, and that one without its lease
     */
    protected function doSave(array $values, int $lifetime): array|bool
    {
        $results = $this->computations?->save($values, $lifetime ?: null);
        if (!$results) {
            return $this->store($values, $lifetime);
        }
        $others = array_diff_key($values, $results);
        if ($others && !$this->tryToStore($others, $lifetime)) {
            foreach ($others as $id => $value) {
                $results[$id] = $this->tryToStore([$id => $value], $lifetime);
            }
        }
        return array_keys($results, false, true);
    }

    /** @param array<mixed> $values */
    private function tryToStore(array $values, int $lifetime): bool
    {
        try {
            return $this->store($values, $lifetime);
        } catch (Exception) {
            return false;
        }
    }

    /** @param array<mixed> $values by id */
    private function store(array $values, int $lifetime): bool
    {
        $generation = $this->generation->forWrite();
        if ($generation === null) {
            return false;
        }
        $keys = self::keys(array_keys($values), $generation);
        return $this->operations->set(array_combine($keys, $values), $lifetime ?: null);
    }

    /** It takes the place of Symfony's lock, which covers one host. Being static, it keeps no pool alive. */
    private static function computeOnce(callable $callback, ItemInterface $item, bool &$save, self $pool): mixed
    {
        $isForced = $pool->beta === INF;
        if (!$isForced && $item->isHit() && !Computation::canRenewInTime($item)) {
            $save = false;
            return $item->get();
        }
        $generation = $isForced ? null : $pool->generation->forWrite();
        $id = $pool->getId($item->getKey());
        $computation = $generation === null ? null : $pool->startComputation("$id@$generation", $item->isHit());
        if (!$computation || $computation->lease->isUnavailable) {
            return $callback($item, $save);
        }
        if ($computation->lease->isHeld()) {
            return ($pool->computations ??= new Computations())->run($id, $computation, $callback, $item, $save);
        }
        $found = $computation->lease->hasValue ? $pool->getItem($item->getKey()) : $item;
        $value = $found->isHit() ? $found->get() : $callback($item, $save);
        $save = false;
        return $value;
    }

    private function startComputation(string $key, bool $isRenewal): Computation
    {
        $callback = ini_set('unserialize_callback_func', $this->onMissingClass);
        try {
            return new Computation($this->operations, $key, $isRenewal, $this->waitSeconds, $this->leaseSeconds);
        } finally {
            ini_set('unserialize_callback_func', $callback);
        }
    }

    /**
     * @param array<string> $ids
     * @return array<mixed> the hits, by id
     */
    private function fetch(array $ids, string $generation): array
    {
        $idOf = array_combine(self::keys($ids, $generation), $ids);
        $values = [];
        foreach ($this->operations->getMany(array_keys($idOf)) as $key => $value) {
            $values[$idOf[$key]] = $value;
        }
        return $values;
    }

    /**
     * @param array<int|string> $ids
     * @return list<string>
     */
    private static function keys(array $ids, string $generation): array
    {
        return array_map(static fn (int|string $id): string => "$id@$generation", array_values($ids));
    }
}
