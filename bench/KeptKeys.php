<?php

declare(strict_types=1);

namespace CHash\Bench;

/** What one of four servers still has after an outage in which many of its other keys were written. */
final class KeptKeys
{
    private const UNTOUCHED = 10_000;
    private const WRITTEN = 100_000;
    private const NEVER_SECONDS = 60;

    public static function run(): void
    {
        if (!Deployment::isPossible()) {
            return;
        }
        Report::table(
            '100,000 keys of one of 4 servers are written while it hangs',
            '',
            'Copies',
            'Untouched keys kept',
            'Stale, of those written',
            'Back after the resume',
            'Its return',
        );
        foreach (Deployment::KINDS as $kind) {
            self::play($kind, copies: 1);
            self::play($kind, copies: 2);
        }
    }

    private static function play(string $kind, int $copies): void
    {
        $deployment = new Deployment($kind, 4);
        $cache = $deployment->cache($copies);
        $untouched = $deployment->keysOfFirst('untouched', self::UNTOUCHED);
        $keys = $deployment->keysOfFirst('written', self::WRITTEN);
        Deployment::write($cache, [...$untouched, ...$keys], 'old');

        $deployment->servers[0]->hang();
        // A read finds the outage, so that no write waits in the server's socket.
        $cache->get($keys[0]);
        $written = Deployment::write($cache, $keys, 'new');
        $deployment->servers[0]->resume();

        $watch = new Stopwatch();
        while (!$deployment->log->isBack($deployment->first) && $watch->seconds() < self::NEVER_SECONDS) {
            $cache->get($keys[0]);
            usleep(10_000);
        }
        $back = $deployment->log->isBack($deployment->first) ? Report::seconds($watch->seconds()) : 'never';

        $stale = Deployment::count($cache, $written, 'old');
        $kept = $deployment->countOnFirst($untouched, 'old');
        Report::row(
            $kind,
            $copies,
            Report::share($kept, self::UNTOUCHED),
            Report::share($stale, count($written)),
            $back,
            $deployment->log->outcome($deployment->first),
        );
        $deployment->stop();
    }
}
