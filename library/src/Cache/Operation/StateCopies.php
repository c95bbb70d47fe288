<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Cache\Routing\Plan;
use CHash\Failover\Drops;
use CHash\Pool\Location;

/**
 * When a session or a lock may do with fewer copies, and when a missing one is then believed.
 *
 * @internal
 */
final class StateCopies
{
    /**
     * Whether these do, if the others have refused. If so, that has been recorded.
     *
     * @param array<string, Location> $taken
     */
    public static function areEnough(Drops $drops, Plan $plan, array $taken): bool
    {
        $lacking = array_column(array_diff_key($plan->writeOrder(), $taken), 'server');
        return $plan->isInEveryRing($taken) && (!$lacking || $drops->record($lacking));
    }

    /** Whether a server that is out may have the only copy, because the others have refused theirs. */
    public static function mayBeElsewhere(Drops $drops, Plan $plan): bool
    {
        $asked = $plan->notes() && !$plan->writesToStandIn() ? array_column($plan->readOrder(), 'server') : [];
        return $drops->concern($asked);
    }
}
