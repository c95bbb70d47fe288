<?php

declare(strict_types=1);

namespace CHash\Bench;

/** The CPU time of a whole page with a session, 20 reads that hit and 2 writes, against the stock way to serve it. */
final class WholePages
{
    /** What every page must report. */
    public const WORK = ['hits' => 20, 'writes' => 2];
    public const REQUESTS = 400;

    public static function run(): void
    {
        if (!Visits::canRun()) {
            return;
        }
        $rows = [
            'Laravel, Redis' => static fn () => LaravelPages::time('redis'),
            'Laravel, memcached' => static fn () => LaravelPages::time('memcached'),
            'Symfony, one server, against locking sessions' => static fn () => SymfonyPages::time('native_sessions', 1),
            'Symfony, two copies, against locking sessions' => static fn () => SymfonyPages::time('native_sessions', 2),
            'Symfony, two copies, against unlocked sessions'
                => static fn () => SymfonyPages::time('unlocked_sessions', 2),
            'Plain PHP, Redis' => static fn () => PlainPages::time('redis'),
            'Plain PHP, memcached' => static fn () => PlainPages::time('memcached'),
        ];
        $columns = ['CPU, chash', 'CPU, stock', 'Ratio', 'Wall, chash', 'Wall, stock', 'Ratio'];
        Report::table('A whole page through php-fpm', '', ...$columns);
        foreach ($rows as $name => $time) {
            if (Focus::includes($name)) {
                [$ours, $theirs] = $time();
                $cpu = self::cells($ours->cpu, $theirs->cpu);
                $wall = self::cells($ours->wall, $theirs->wall);
                Report::row($name, ...$cpu, ...$wall);
            }
        }
    }

    /** @return list<string> */
    private static function cells(float $ours, float $theirs): array
    {
        return [Report::time($ours), Report::time($theirs), Report::ratio($ours / $theirs)];
    }
}
