<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Leasing;

use CHash\Adapter\Laravel\Entry;

/**
 * Reads `leases` in a store's entry, when that is on.
 *
 * @internal
 */
final class LeaseTimes
{
    public readonly float $waitSeconds;
    public readonly int $leaseSeconds;

    /** @param array<mixed> $given */
    public function __construct(array $given)
    {
        $wait = $given['wait_seconds'] ?? 5;
        $lease = $given['lease_seconds'] ?? 30;
        if (array_diff_key($given, ['wait_seconds' => true, 'lease_seconds' => true])) {
            throw Entry::mistake('leases', "can only have 'wait_seconds' and 'lease_seconds'");
        }
        $this->waitSeconds = is_numeric($wait) && $wait >= 0
            ? (float) $wait
            : throw Entry::mistake('leases.wait_seconds', 'must be a number from 0 up');
        $this->leaseSeconds = is_numeric($lease) && $lease >= 1
            ? (int) ceil(min((float) $lease, 1e9))
            : throw Entry::mistake('leases.lease_seconds', 'must be a number from 1 up');
    }
}
