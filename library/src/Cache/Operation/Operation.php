<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Cache\Routing\Plan;

/**
 * What one call does with its keys' plans. It knows nothing of outages: the Attempt has it act again, with new plans,
 * if a server has failed, gone or returned meanwhile.
 *
 * @internal
 */
interface Operation
{
    public function access(): Access;

    /** @param non-empty-array<Plan> $plans by key; a large batch comes in several parts */
    public function act(array $plans): Effect;
}
