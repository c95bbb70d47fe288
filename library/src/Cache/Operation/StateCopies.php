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
    /** @param array<string, Location> $locations */
    public static function claim(Drops $drops, Plan $plan, Claim $claim, array $locations): Outcome
    {
        $isEnough = static fn (array $taken): bool => self::areEnough($drops, $plan, $taken);
        $outcome = $claim->take($locations, $plan->mustAnswer(), $isEnough);
        // Without failover, only the claim finds that the other copy's server is out.
        $unconfirmed = $outcome === Outcome::Done && $claim->hasSkipped ? array_column($claim->taken, 'server') : [];
        if ($drops->concern($unconfirmed)) {
            $claim->undo();
            return Outcome::Unknown;
        }
        return $outcome;
    }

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
