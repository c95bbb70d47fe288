<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Pool\Batch;
use CHash\Pool\Pool;

/**
 * Stores values at every location that is written, and deletes them at the others.
 *
 * @internal
 */
final class Set implements Operation
{
    /**
     * @param array<mixed> $values by key
     * @param ?int $seconds null for no limit
     */
    public function __construct(
        private readonly Pool $pool,
        private readonly array $values,
        private readonly ?int $seconds,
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
        $stored = $stores->send($this->pool);
        $outcome = Outcome::after($stored, ...$obsolete ? Deletes::inRounds($this->pool, $obsolete) : []);
        return Effect::ofWrite($hasEveryKeyAServer ? $outcome : Outcome::Unknown);
    }
}
