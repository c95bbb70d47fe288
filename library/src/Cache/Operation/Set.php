<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Plan;
use CHash\Pool\Batch;
use CHash\Pool\Location;
use CHash\Pool\Pool;
use CHash\Pool\Replies;

/**
 * Stores values at every location that is written, and deletes them at the others and at any that refuses.
 *
 * @internal
 */
final class Set implements Operation
{
    /**
     * @param array<mixed> $values by key
     * @param ?int $seconds null for no limit
     * @param ?Replies $tried the replies to the same write by the Shortcut, which need not be asked for again
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly array $values,
        private readonly ?int $seconds,
        private ?Replies $tried = null,
    ) {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $stores = new Batch(Verb::Set, $this->seconds);
        $obsolete = [];
        $hasEveryKeyAServer = true;
        foreach ($plans as $key => $plan) {
            $locations = $plan->writeOrder();
            $stores->add($locations, $this->values[$key]);
            if (count($locations) < count($plan->everywhere())) {
                $obsolete[] = $plan->deleteOrder(except: $locations);
            }
            $hasEveryKeyAServer = $hasEveryKeyAServer && $locations;
        }
        $stored = $this->takeTried(current($plans)) ?? $stores->send($this->pool);
        $outcome = Outcome::after($stored);
        if ($stored->hasRefusal()) {
            [$obsolete, $outcome] = self::afterRefusals($plans, $stored);
        }
        if ($obsolete) {
            $outcome = $outcome->and(Outcome::after(...Deletes::inRounds($this->pool, $obsolete)));
        }
        return Effect::ofWrite($hasEveryKeyAServer ? $outcome : Outcome::Unknown);
    }

    private function takeTried(Plan $plan): ?Replies
    {
        [$tried, $this->tried] = [$this->tried, null];
        $isSame = $tried && !$plan->notes()
            && array_column($plan->writeOrder(), 'server') == array_keys($tried->byServer);
        return $isSame ? $tried : null;
    }

    /**
     * A value that another copy has taken is stored, once the old one is gone where it was refused.
     *
     * @param array<Plan> $plans
     * @return array{list<list<Location>>, Outcome} what to delete, and the outcome if that works
     */
    private static function afterRefusals(array $plans, Replies $stored): array
    {
        $obsolete = [];
        $outcome = $stored->hasFailure() ? Outcome::Unknown : Outcome::Done;
        foreach ($plans as $plan) {
            $locations = $plan->writeOrder();
            $others = array_diff_key($locations, $stored->having(Status::Refused, $locations));
            $obsolete[] = $plan->deleteOrder(except: $others);
            $outcome = $outcome->and($plan->isInEveryRing($others) ? Outcome::Done : Outcome::Refused);
        }
        return [$obsolete, $outcome];
    }
}
