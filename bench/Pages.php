<?php

declare(strict_types=1);

namespace CHash\Bench;

use CHash\Examples\LocalServer;
use RuntimeException;

/** Times pages in a real php-fpm. They take turns, and each times its own work. */
final class Pages
{
    private const REQUESTS = 400;

    /**
     * @param array{string, string} $pages each page's work; `$servers` has the addresses, and `$n` the request's number
     * @param list<LocalServer> $servers
     * @param list<string> $settings
     * @return list<float> nanoseconds
     */
    public static function time(array $pages, array $servers, array $settings = []): array
    {
        $folder = Servers::folder();
        $addresses = var_export(array_column($servers, 'address'), true);
        foreach ($pages as $side => $work) {
            file_put_contents("$folder/$side.php", Servers::page() . "\$servers = $addresses; \$n = (int) \$_GET['n'];
                \$started = hrtime(true); $work echo hrtime(true) - \$started;");
        }
        $fpm = Servers::fpm($folder, 1, ['display_errors=1', ...$settings]);
        $samples = [[], []];
        for ($request = 0; $request < self::REQUESTS; $request++) {
            // The second of a pair finds the servers' caches warmer.
            foreach ($request % 2 ? [0, 1] : [1, 0] as $side) {
                $time = FastCgi::get($fpm->address, "$folder/$side.php", "n=$request");
                $samples[$side][] = is_numeric($time)
                    ? (float) $time
                    : throw new RuntimeException("A page failed: $time");
            }
        }
        return array_map(Timing::median(...), $samples);
    }
}
