<?php

declare(strict_types=1);

namespace CHash\Bench;

/**
 * A request that starts a locked session, changes it and closes it, against the native handlers with locking on.
 * "Own ids" are those that each side's handler issued, and "foreign ids" those that neither chose.
 */
final class Sessions
{
    public static function run(): void
    {
        if (!Visits::canRun()) {
            return;
        }
        Report::table('A session on loopback', '', 'chash', 'Native', 'Our time over theirs');
        self::report(self::oneCopy(), isDelayed: false);

        Report::table('A session behind 2 ms', '', 'chash', 'Native', 'Times as fast');
        self::report([...self::oneCopy(), ...self::strict()], isDelayed: true);

        Report::table('Two copies and failover behind 2 ms', '', 'chash', 'Native, one copy', 'Times as fast');
        self::report(self::twoCopies(), isDelayed: true);
    }

    /** @return list<SessionRow> */
    private static function oneCopy(): array
    {
        return [
            new SessionRow('memcached', isPersistent: false),
            new SessionRow('memcached'),
            new SessionRow('memcached', hasForeignIds: true),
            new SessionRow('phpredis', isPersistent: false),
            new SessionRow('phpredis'),
            new SessionRow('phpredis', servers: 3),
            new SessionRow('phpredis', servers: 3, hasForeignIds: true),
        ];
    }

    /** @return list<SessionRow> */
    private static function strict(): array
    {
        return [new SessionRow('memcached', isStrict: true), new SessionRow('phpredis', isStrict: true)];
    }

    /** @return list<SessionRow> */
    private static function twoCopies(): array
    {
        $rows = [];
        foreach (['memcached', 'Predis', 'phpredis'] as $client) {
            $rows[] = new SessionRow($client, servers: 3, copies: 2);
            $rows[] = new SessionRow($client, servers: 3, copies: 2, hasForeignIds: true);
        }
        return $rows;
    }

    /** @param list<SessionRow> $rows */
    private static function report(array $rows, bool $isDelayed): void
    {
        $report = $isDelayed ? Report::faster(...) : Report::within(...);
        foreach ($rows as $row) {
            $name = $row->name($isDelayed);
            if (Focus::includes($name)) {
                $report($name, ...$row->time($isDelayed));
            }
        }
    }
}
