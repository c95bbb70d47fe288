<?php

declare(strict_types=1);

namespace CHash\Bench;

/** How soon one of four servers is back after a short pause, while php-fpm serves pages that read and write. */
final class ReturnUnderLoad
{
    private const PAGES_A_SECOND = 200;
    private const WARM_UP_SECONDS = 1;
    private const PAUSE_SECONDS = 1.5;
    private const NEVER_SECONDS = 22;

    /** A page writes ten keys, so that nearly every page has a write that the paused server misses. */
    private const WORK = <<<'PHP'
        $number = (int) $_GET['n'];
        $cache->get('key.' . $number * 37 % 1000);
        $keys = array_map(fn ($i) => 'key.' . (10 * $number + $i) % 1000, range(0, 9));
        $isWritten = $cache->setMultiple(array_fill_keys($keys, $number));
        echo json_encode($isWritten);
        PHP;

    public static function run(): void
    {
        if (!Deployment::isPossible()) {
            return;
        }
        Report::table(
            'One of 4 servers pauses for 1.5 s, under 200 pages a second that write',
            '',
            'Copies',
            'Back after the resume',
            'Its return',
            'Failed pages',
        );
        foreach (Deployment::KINDS as $kind) {
            self::play($kind, copies: 1);
            self::play($kind, copies: 2);
        }
    }

    private static function play(string $kind, int $copies): void
    {
        $deployment = new Deployment($kind, 4);
        $script = $deployment->page($copies, self::WORK);
        $fpm = $deployment->fpm();
        $query = static fn (int $number): string => "n=$number";
        $seconds = (int) ceil(self::WARM_UP_SECONDS + self::PAUSE_SECONDS + self::NEVER_SECONDS);
        $load = new Load($fpm->address, $script, $query, self::PAGES_A_SECOND, $seconds * self::PAGES_A_SECOND);

        self::keepUp($load, self::WARM_UP_SECONDS);
        $deployment->servers[0]->hang();
        self::keepUp($load, self::PAUSE_SECONDS);
        $deployment->servers[0]->resume();
        $back = self::awaitReturn($load, $deployment);
        // A gap in the traffic may bring the server back, so this is read while the pages still come.
        $outcome = $deployment->log->outcome($deployment->first);

        $load->stopSending();
        $answers = array_column($load->finish(), 'answer');
        $failed = count($answers) - count(array_filter($answers));
        Report::row($kind, $copies, $back, $outcome, Report::share($failed, count($answers)));
        $fpm->stop();
        $deployment->stop();
    }

    private static function keepUp(Load $load, float $seconds): void
    {
        $watch = new Stopwatch();
        while ($watch->seconds() < $seconds) {
            $load->step();
        }
    }

    private static function awaitReturn(Load $load, Deployment $deployment): string
    {
        $watch = new Stopwatch();
        while ($watch->seconds() < self::NEVER_SECONDS) {
            if ($deployment->log->isBack($deployment->first)) {
                return Report::seconds($watch->seconds());
            }
            self::keepUp($load, 0.01);
        }
        return 'never';
    }
}
