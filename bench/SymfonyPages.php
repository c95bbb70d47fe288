<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Bench\Applications\Symfony\Front;

/** A Symfony application on three Redis servers with two copies and failover, against Symfony's adapter on one. */
final class SymfonyPages
{
    /**
     * @param string $stock the other side's file in applications/Symfony/config
     * @return array{Cost, Cost}
     */
    public static function time(string $stock): array
    {
        $ourServers = new ServerGroup('redis', 3);
        $theirServers = ServerGroup::forStock('redis');
        return Visits::time(
            self::site('chash', ['servers' => $ourServers->addresses]),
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
