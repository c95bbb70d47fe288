<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Cache\KeySpace;
use CHash\Cache\Operations;
use CHash\Cache\ShardedCache;
use Symfony\Component\Cache\Adapter\AbstractAdapter;

/**
 * A Symfony cache pool, for PSR-6 and Symfony's contracts.
 *
 * Every key has the pool's generation in it, and clear() starts a new one, so it leaves other pools alone. Symfony's
 * own versioning is not used: when it cannot read the version it makes one up, and deletes then miss the real keys.
 */
final class ShardedAdapter extends AbstractAdapter
{
    /** How long reads go on using a generation. Writes always look it up. */
    private const GENERATION_SECONDS = 1;

    private readonly Operations $operations;
    private readonly string $generationKey;
    private ?string $generation = null;
    private float $generationReadAt = -INF;

    public function __construct(ShardedCache $cache, string $namespace = '', int $defaultLifetime = 0)
    {
        parent::__construct($namespace, $defaultLifetime);
        $start = $namespace === '' ? '' : $namespace . self::NS_SEPARATOR;
        $this->operations = $cache->operations->in(new KeySpace($start));
        $this->generationKey = "generation@$namespace";
    }

    public function reset(): void
    {
        parent::reset();
        $this->generationReadAt = -INF;
    }

    /**
     * @param array<string> $ids
     * @return array<mixed>
     */
    protected function doFetch(array $ids): iterable
    {
        $keys = $this->keys($ids, self::GENERATION_SECONDS) ?? [];
        $values = [];
        $idOf = array_flip($keys);
        foreach ($this->operations->getMany(array_values($keys)) as $key => $value) {
            $values[$idOf[$key]] = $value;
        }
        return $values;
    }

    protected function doHave(string $id): bool
    {
        return (bool) $this->doFetch([$id]);
    }

    protected function doClear(string $namespace): bool
    {
        $this->generationReadAt = -INF;
        return $this->operations->set([$this->generationKey => self::newGeneration()], null);
    }

    /** @param array<string> $ids */
    protected function doDelete(array $ids): bool
    {
        $keys = $this->keys($ids, 0);
        return $keys !== null && $this->operations->delete(array_values($keys));
    }

    /** @param array<mixed> $values */
    protected function doSave(array $values, int $lifetime): bool
    {
        $keys = $this->keys(array_keys($values), 0);
        return $keys !== null && $this->operations->set(array_combine($keys, $values), $lifetime ?: null);
    }

    /**
     * @param array<int|string> $ids
     * @return ?array<string> by id; null if the generation cannot be had
     */
    private function keys(array $ids, float $maxAge): ?array
    {
        $now = $this->operations->clock()->now();
        if ($this->generation === null || $now - $this->generationReadAt >= $maxAge) {
            [$this->generation, $this->generationReadAt] = [$this->readGeneration(), $now];
        }
        $withGeneration = fn (int|string $id): string => "$id@$this->generation";
        return $this->generation === null ? null : array_combine($ids, array_map($withGeneration, $ids));
    }

    private function readGeneration(): ?string
    {
        $reading = $this->operations->find($this->generationKey, trustsStandIns: true);
        if ($reading->isAbsent) {
            $new = self::newGeneration();
            // A race to set it could only orphan the values that were saved meanwhile.
            $this->operations->hasAtomicOperations()
                ? $this->operations->add($this->generationKey, $new, null)
                : $this->operations->set([$this->generationKey => $new], null);
            $reading = $this->operations->find($this->generationKey);
        }
        return is_string($reading->value) ? $reading->value : null;
    }

    private static function newGeneration(): string
    {
        return 'g' . bin2hex(random_bytes(6));
    }
}
