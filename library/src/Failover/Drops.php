<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Pool;

/**
 * Remembers, on the witnesses, which servers have refused their copy of a session or a lock. Without it:
 *
 * 1. Server A is full, so only B takes a session.
 * 2. A has room again, and B fails.
 * 3. A says that the session is absent, and the user is logged out.
 *
 * So for a day, or until a sync has made the copies, A's word counts only beside the other copy's.
 *
 * @internal
 */
final class Drops
{
    private const SECONDS = 86400;

    public function __construct(private readonly Pool $pool, private readonly Witnesses $witnesses)
    {
    }

    /**
     * Comes before a copy is given up. It is false if too few witnesses take the record.
     *
     * @param list<string> $servers
     */
    public function record(array $servers): bool
    {
        $records = array_fill_keys(array_map(Names::drops(...), $servers), new Item(bin2hex(random_bytes(8))));
        $groups = array_fill_keys($this->witnesses->reachable(), $records);
        $takers = [];
        foreach ($this->pool->run(Verb::Set, $groups, self::SECONDS)->byServer as $witness => $reply) {
            $reply->isConfirmed() && $takers[] = $witness;
        }
        return $this->witnesses->areEnough($takers);
    }

    /**
     * Whether any of them may lack such a copy.
     *
     * @param list<string> $servers
     */
    public function concern(array $servers): bool
    {
        $records = $servers ? $this->read($servers) : [];
        return $servers && (array_filter($records) || !$this->witnesses->areEnough(array_keys($records)));
    }

    /**
     * @param list<string> $servers
     * @return array<array<string>> by witness that answers, and by name, the records that it has
     */
    public function read(array $servers): array
    {
        $names = array_fill_keys(array_map(Names::drops(...), $servers), null);
        $groups = $names ? array_fill_keys($this->witnesses->reachable(), $names) : [];
        $records = [];
        foreach ($this->pool->run(Verb::GetBytes, $groups)->byServer as $witness => $reply) {
            $reply->isConfirmed() && $records[$witness] = $reply->hits;
        }
        return $records;
    }

    /** @param array<array<string>> $records as read() gave them; one that has been renewed since stays */
    public function forget(array $records): void
    {
        $deletes = static fn (array $own): array => array_map(static fn ($bytes) => [new Item($bytes), null], $own);
        $this->pool->run(Verb::Swap, array_map($deletes, array_filter($records)));
    }
}
