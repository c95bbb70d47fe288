<?php

declare(strict_types=1);

namespace CHash\Adapter\Symfony;

use CHash\Cache\Lease\HeldLeases;
use CHash\Cache\Lease\Lease;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use Symfony\Contracts\Cache\ItemInterface;

/**
 * The lease for one call of a pool's get(), from its miss to its save.
 *
 * @internal
 */
final class Computation
{
    public readonly Lease $lease;

    /** @param bool $isRenewal whether the value is still there, and Symfony has chosen to compute it early */
    public function __construct(
        private readonly Operations $operations,
        private readonly string $key,
        bool $isRenewal,
        float $waitSeconds,
        int $leaseSeconds,
    ) {
        $this->lease = HeldLeases::take($operations, $key, $waitSeconds, $leaseSeconds, $isRenewal);
    }

    /** An expiry cannot be told from a delete, so a value that expires during its renewal is not replaced. */
    public static function canRenewInTime(ItemInterface $item): bool
    {
        $metadata = $item->getMetadata();
        $seconds = ($metadata[ItemInterface::METADATA_CTIME] ?? 0) / 1000;
        return microtime(true) + $seconds < ($metadata[ItemInterface::METADATA_EXPIRY] ?? INF);
    }

    /** A value that a write or a delete has overtaken counts as saved before that. */
    public function save(mixed $value, ?int $seconds): bool
    {
        $outcome = $this->lease->store($value, $seconds);
        // Every pool has leases without asking for them. So a value that always outlasts its lease is still cached.
        if ($outcome === Outcome::Conflict && $this->operations->clock()->now() > $this->lease->mayEndAt) {
            $outcome = $this->operations->tryToAdd($this->key, $value, $seconds);
        }
        return $outcome === Outcome::Done || $outcome === Outcome::Conflict;
    }
}
