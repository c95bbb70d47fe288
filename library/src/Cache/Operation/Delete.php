<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Pool\Pool;

/**
 * Deletes keys everywhere.
 *
 * @internal
 */
final class Delete implements Operation
{
    /** Whether any location had any of them. */
    public bool $isFound = false;

    public function __construct(private readonly Pool $pool)
    {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $orders = [];
        $hasEveryKeyAServer = true;
        foreach ($plans as $plan) {
            $orders[] = $plan->deleteOrder();
            $hasEveryKeyAServer = $hasEveryKeyAServer && $plan->primary();
        }
        $rounds = Deletes::inRounds($this->pool, $orders);
        foreach ($rounds as $replies) {
            $this->isFound = $this->isFound || $replies->hasHit();
        }
        return Effect::ofWrite($hasEveryKeyAServer ? Outcome::after(...$rounds) : Outcome::Unknown);
    }
}
