<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * The steps that an operation takes under failover.
 *
 * @internal
 */
final class Failover
{
    private readonly Outages $outages;

    public function __construct(Pool $pool, Roster $roster)
    {
        $this->outages = new Outages($pool, $roster);
    }

    public function beginCall(bool $isWrite = false, bool $isAtomic = false): Snapshot
    {
        $this->outages->refresh($isWrite ? Outages::WRITE_AGE : Outages::READ_AGE);
        return $this->snapshot();
    }

    public function snapshot(): Snapshot
    {
        return $this->outages->snapshot();
    }

    /** @param array<string> $servers */
    public function prepare(array $servers, bool $isWrite): Verdict
    {
        $before = $this->snapshot();
        $ids = array_map(fn (string $server): ?int => $this->outages->idOf($server, $isWrite), $servers);
        return match (true) {
            $before != $this->snapshot() => Verdict::Changed,
            in_array(Outages::UNLISTED, $ids, true) => Verdict::Unknown,
            default => Verdict::Stands,
        };
    }

    /**
     * @param array<string> $servers
     * @param list<Note> $notes
     */
    public function confirm(Snapshot $planned, array $servers, array $notes): Verdict
    {
        $missed = static fn (Note $note): array => [new Location($note->server, $note->name), $note->outage];
        $isNoted = $notes && $notes[0]->isClear
            ? $this->outages->noteEverything($notes[0]->server, $notes[0]->outage)
            : $this->outages->note(array_map($missed, $notes));
        return $isNoted ? Verdict::Stands : Verdict::Changed;
    }

    public function restoreListOn(string $server): void
    {
        $this->outages->restoreOn($server);
    }

    /**
     * @param list<string> $servers
     * @return list<string>
     */
    public function listedAmong(array $servers): array
    {
        return $this->outages->listedAmong($servers);
    }
}
