<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Backend\Reply;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Deletes a value that this host cannot read, so that the key can be leased. It goes by version, since another caller
 * may have got that far already. A lock stays, and so does a key of a type that we never write, which has no version.
 *
 * @internal
 */
final class DeleteUnreadable implements Operation
{
    private const VERSION_SECONDS = 10;

    public function __construct(private readonly Pool $pool)
    {
    }

    /** No server has to hear of it, since the value has not changed. */
    public function access(): Access
    {
        return Access::Read;
    }

    public function act(array $plans): Effect
    {
        $locations = current($plans)->readOrder();
        $versions = $this->pool->run(Verb::Version, Location::group($locations), self::VERSION_SECONDS);
        $present = $versions->having(Status::Hit, $locations);
        $values = $this->pool->run(Verb::Get, Location::group($present));
        $deletes = [];
        foreach ($values->having(Status::Refused, $present) as $location) {
            if ($values->byServer[$location->server]->refusals[$location->name] !== Reply::NO_VALUE) {
                $deletes[$location->server][$location->name] = $versions->hit($location);
            }
        }
        return new Effect(Outcome::after($this->pool->run(Verb::DeleteVersion, $deletes)));
    }
}
