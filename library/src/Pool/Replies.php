<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Reply;
use CHash\Backend\Status;

/**
 * The replies of several servers to one round of requests.
 *
 * @internal
 */
final class Replies
{
    /** @param array<Reply> $byServer */
    public function __construct(public readonly array $byServer)
    {
    }

    public function status(Location $location): Status
    {
        return $this->byServer[$location->server]->status($location->name);
    }

    /** Null unless it is a hit. */
    public function hit(Location $location): mixed
    {
        return $this->byServer[$location->server]->hits[$location->name] ?? null;
    }

    /**
     * @param array<string, Location> $locations
     * @return array<string, Location>
     */
    public function having(Status $status, array $locations): array
    {
        return array_filter($locations, fn (Location $location): bool => $this->status($location) === $status);
    }

    /** Failed if any server failed; or else Refused if any item was; or else Hit, whether or not keys missed. */
    public function worst(): Status
    {
        return self::worstOf([$this]);
    }

    /** @param array<self> $rounds */
    public static function worstOf(array $rounds): Status
    {
        $worst = Status::Hit;
        foreach ($rounds as $round) {
            foreach ($round->byServer as $reply) {
                if ($reply->hasFailed) {
                    return Status::Failed;
                }
                $worst = $reply->refusals ? Status::Refused : $worst;
            }
        }
        return $worst;
    }
}
