<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Removes what has a prefix from one server.
 *
 * @internal
 */
final class Clear implements Operation
{
    public function __construct(private readonly Pool $pool)
    {
    }

    public function access(): Access
    {
        return Access::Write;
    }

    public function act(array $plans): Effect
    {
        $location = current($plans)->primary();
        return Effect::ofWrite($location ? $this->clear($location) : Outcome::Done);
    }

    private function clear(Location $location): Outcome
    {
        $cursor = '0';
        do {
            $reply = $this->pool->ask(Verb::Clear, $location, $cursor);
            if (!$reply->isConfirmed()) {
                return $reply->hasFailed ? Outcome::Unknown : Outcome::Refused;
            }
            $cursor = current($reply->hits);
        } while ($cursor !== '0');
        return Outcome::Done;
    }
}
