<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Backend\Clock;
use CHash\Cache\KeySpace;
use CHash\Cache\Operations;

/**
 * The random word that is in the name of each of a pool's values.
 *
 * Its own key has the last say, and is all that released hosts know. The backups count only while that key is lost or
 * cannot be read. A generation that has ended must never be used again, since it has missed the later deletes.
 *
 * @internal
 */
final class Generation
{
    /** Matches any generation. */
    public const PATTERN = 'g[0-9a-f]{12}';
    /** How long reads go on using a generation, and how long the backups count as checked. */
    private const SECONDS = 1;
    private const PREFIX = 'generation@';

    private readonly Operations $operations;
    private readonly Clock $clock;
    private readonly string $key;
    private ?GenerationBackups $backups = null;
    private ?string $current = null;
    private float $readAt = -INF;
    /** Whether its own key gave it. */
    private bool $isCertain = false;
    private ?string $backedUp = null;
    private float $backedUpAt = -INF;

    public function __construct(Operations $operations, string $namespace)
    {
        $this->operations = $operations->in(new KeySpace(self::PREFIX));
        $this->clock = $operations->clock();
        $this->key = self::PREFIX . $namespace;
    }

    /** Null if it cannot be had. */
    public function forRead(): ?string
    {
        if ($this->current === null || $this->clock->now() - $this->readAt >= self::SECONDS) {
            $this->lookUp();
        }
        return $this->current;
    }

    /** Null if it cannot be had. */
    public function forWrite(): ?string
    {
        $this->lookUp();
        $this->backUp();
        return $this->current;
    }

    /**
     * Makes the backups agree with the last look-up. That may be out of date:
     *
     * 1. This host reads the generation.
     * 2. Another starts the next, and backs it up.
     * 3. This host overwrites the backups with the one that has ended.
     *
     * So it looks again after it has written them.
     */
    public function backUp(bool $isForced = false): void
    {
        $generation = $this->current;
        $isChecked = $generation === $this->backedUp && $this->clock->now() - $this->backedUpAt < self::SECONDS;
        if ($generation === null || !$this->isCertain || $isChecked) {
            return;
        }
        $this->backedUp = $generation;
        $this->backedUpAt = $this->clock->now();
        if (!$isForced && $this->hasHostChecked($generation)) {
            return;
        }
        if ($this->backups()->bringTo($generation) && $this->operations->find($this->key)->value !== $generation) {
            $this->backups()->revoke();
        }
    }

    /** Returns whether the present generation has ended for good. */
    public function startNext(): bool
    {
        $this->forget();
        // While its own key cannot be read, the backups are all that the pool has.
        $reading = $this->operations->find($this->key, trustsStandIns: true);
        if (!$reading->isPresent && !$reading->isAbsent) {
            return false;
        }
        if (!$this->backups()->revoke() || !$this->operations->set([$this->key => self::random()], null)) {
            return false;
        }
        // Another host may have restored them between those two steps.
        $isRevoked = $this->backups()->revoke();
        $this->forWrite();
        return $isRevoked;
    }

    public function forget(): void
    {
        $this->current = null;
        $this->backedUp = null;
    }

    private function lookUp(): void
    {
        $this->readAt = $this->clock->now();
        $reading = $this->operations->find($this->key, trustsStandIns: true);
        $wasLost = $reading->isAbsent;
        if ($wasLost) {
            $this->create($this->backups()->agreed() ?? self::random());
            $reading = $this->operations->find($this->key);
        }
        $this->isCertain = is_string($reading->value);
        $this->current = is_string($reading->value) ? $reading->value : $this->backups()->agreed();
        // Its own server has none and takes none, as when it is full. So no older one can come back from there.
        if ($this->current === null && $reading->isAbsent) {
            $this->backups()->bringTo(self::random());
            $this->current = $this->backups()->agreed();
        }
        // The backups must show that this host has taken part in the outage, even if it only has hits.
        if ($wasLost) {
            $this->backedUp = null;
            $this->backUp(isForced: true);
        }
    }

    /** Whether another worker has just checked the backups for that generation. If not, this one is about to. */
    private function hasHostChecked(string $generation): bool
    {
        $memory = $this->operations->memory();
        $name = "backups {$this->operations->ownerOf($this->key)} $this->key";
        $state = "$generation {$this->operations->outagesSeen()}";
        [$checkedState, $checkedAt] = $memory->fetch($name) ?: [null, -INF];
        if ($checkedState === $state && $this->clock->now() - $checkedAt < self::SECONDS) {
            return true;
        }
        $memory->store($name, [$state, $this->clock->now()]);
        return false;
    }

    private function backups(): GenerationBackups
    {
        return $this->backups ??= new GenerationBackups($this->operations, $this->key);
    }

    private function create(string $generation): void
    {
        if ($this->operations->hasAtomicOperations()) {
            $this->operations->add($this->key, $generation, null);
        } else {
            // A race to set it could only orphan the values that were saved meanwhile.
            $this->operations->set([$this->key => $generation], null);
        }
    }

    private static function random(): string
    {
        return 'g' . bin2hex(random_bytes(6));
    }
}
