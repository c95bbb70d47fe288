<?php

declare(strict_types=1);

namespace CHash\Bench;

use RuntimeException;

/** Times two sites in turns, in one worker of a php-fpm that is set up as in production. */
final class Visits
{
    private const SETTINGS = [
        'opcache.enable=1',
        'opcache.validate_timestamps=0',
        'apc.enabled=1',
        'display_errors=1',
        'session.name=' . Site::COOKIE,
        'session.gc_probability=0',
        'memcached.sess_locking=1',
        'redis.session.locking_enabled=1',
    ];

    /** It says what is missing, if anything is. */
    public static function canRun(): bool
    {
        $hasExtensions = extension_loaded('memcached') && extension_loaded('redis') && extension_loaded('apcu');
        if (is_executable(Servers::FPM) && $hasExtensions && ClassMap::canBeMade()) {
            return true;
        }
        Report::absent('php-fpm, php-memcached, phpredis, APCu or a Composer package', 'run scripts/bench');
        return false;
    }

    /**
     * @param list<string> $settings for php-fpm, each as name=value
     * @return array{Cost, Cost} ours and theirs
     */
    public static function time(Site $ours, Site $theirs, int $requests, array $settings = []): array
    {
        $sites = Focus::sides($ours, $theirs);
        $folder = Servers::folder();
        $fpm = Servers::fpm($folder, 1, [...self::SETTINGS, ...$settings, ...Focus::settings()]);

        // The first visits start the sessions, and fill the cache and opcache.
        self::takeTurns($sites, $fpm->address, Site::VISITORS);
        $costs = self::takeTurns($sites, $fpm->address, Focus::requests($requests));
        $fpm->stop();

        if (is_file("$folder/errors")) {
            throw new RuntimeException('A page logged a failure: ' . file_get_contents("$folder/errors"));
        }
        return [Cost::median($costs[0]), Cost::median($costs[1])];
    }

    /**
     * @param array{Site, Site} $sites
     * @return array<int, list<Cost>> by side
     */
    private static function takeTurns(array $sites, string $fpm, int $requests): array
    {
        $costs = [[], []];
        for ($request = 0; $request < $requests; $request++) {
            // The second of a pair finds the CPU's caches warmer.
            foreach ($request % 2 ? [0, 1] : [1, 0] as $side) {
                $costs[$side][] = $sites[$side]->visit($fpm);
            }
        }
        return $costs;
    }
}
