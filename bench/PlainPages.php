<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Bench\Applications\Plain\PageFront;

/** A page with no framework: our cache and handler with one copy, against the plain client and the native handler. */
final class PlainPages
{
    /** @return array{Cost, Cost} */
    public static function time(string $protocol): array
    {
        $ourServers = ServerGroup::forStock($protocol);
        $theirServers = ServerGroup::forStock($protocol);
        $cache = [
            'protocol' => $protocol,
            'servers' => $ourServers->addresses,
            'arguments' => ['persistentId' => 'pages'],
        ];
        $client = ['protocol' => $protocol, 'rows' => $theirServers->rows()];
        return Visits::time(
            new Site(PageFront::class, ['chash' => $cache], WholePages::WORK),
            new Site(PageFront::class, $client, WholePages::WORK),
            WholePages::REQUESTS,
            $theirServers->nativeSessions(isPersistent: true),
        );
    }
}
