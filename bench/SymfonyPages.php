<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Bench\Applications\Symfony\Front;

/** A Symfony application on our pool and sessions, against Symfony's adapter on one Redis server. */
final class SymfonyPages
{
    /**
     * @param string $stock the other side's file in applications/Symfony/config
     * @param int $copies two come with three servers and failover, and one with one server
     * @return array{Cost, Cost}
     */
    public static function time(string $stock, int $copies): array
    {
        $ourServers = new ServerGroup('redis', $copies > 1 ? 3 : 1);
        $ours = ['servers' => $ourServers->addresses, 'copies' => $copies, 'failover' => $copies > 1];
        $theirServers = ServerGroup::forStock('redis');
        return Visits::time(
            self::site('chash', $ours),
            self::site($stock, ['dsn' => "redis://{$theirServers->addresses[0]}?persistent=1"]),
            WholePages::REQUESTS,
            $theirServers->nativeSessions(isPersistent: true),
        );
    }

    /** @param array<string, mixed> $parameters of the container */
    private static function site(string $configuration, array $parameters): Site
    {
        $settings = ['configuration' => $configuration, 'parameters' => $parameters + ['cookie' => Site::COOKIE]];
        return new Site(Front::class, $settings, WholePages::WORK, helpers: '~/vendor/symfony/~');
    }
}
