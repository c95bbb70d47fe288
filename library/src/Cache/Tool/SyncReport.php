<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

/**
 * What a sync did, or would do.
 *
 * @internal
 */
final class SyncReport
{
    public int $listed = 0;
    /** Copied or moved. */
    public int $keys = 0;
    public int $bytes = 0;
    /** Stored under a digest, or our own bookkeeping. */
    public int $skipped = 0;
    public int $otherTypes = 0;
    public int $misplaced = 0;
    public int $pruned = 0;
    public int $conflicts = 0;
    /** @var list<string> the servers whose return it has finished */
    public array $returned = [];
    /** @var array<string> by server, why it could not be read or written */
    public array $problems = [];
    /** @var array<string> by server, why some of its keys could not be; the sync goes on with the others */
    public array $refusals = [];

    public function __construct(private readonly bool $isDryRun, private readonly bool $moves)
    {
    }

    public function add(int $keys, int $bytes): void
    {
        $this->keys += $keys;
        $this->bytes += $bytes;
    }

    public function isComplete(): bool
    {
        return !$this->problems && !$this->refusals;
    }

    /** @return array<string, mixed> */
    public function toArray(): array
    {
        $problems = [];
        foreach ($this->problems + $this->refusals as $server => $cause) {
            $problems[] = ['server' => (string) $server, 'cause' => $cause];
        }
        return [
            'dryRun' => $this->isDryRun,
            'listed' => $this->listed,
            $this->moves ? 'moved' : 'copied' => $this->keys,
            'bytes' => $this->bytes,
            'skipped' => $this->skipped,
            'otherTypes' => $this->otherTypes,
            'misplaced' => $this->misplaced,
            'pruned' => $this->pruned,
            'conflicts' => $this->conflicts,
            'returned' => $this->returned,
            'problems' => $problems,
        ];
    }

    /** @return list<string> */
    public function lines(): array
    {
        $done = $this->moves ? 'Moved' : 'Copied';
        $done = $this->isDryRun ? 'Would ' . ($this->moves ? 'move' : 'copy') : $done;
        $notes = [
            'Skipped, as stored under a digest or as our own bookkeeping' => $this->skipped,
            'Skipped, as they are not strings; --move takes those' => $this->otherTypes,
            'On a server that owns them under neither ring; if that is a surprise, check the layout'
                => $this->misplaced,
            'Pruned' => $this->pruned,
            'On both servers; the old one is kept under chash:conflict:' => $this->conflicts,
        ];
        $figures = array_map(number_format(...), [$this->keys, $this->bytes, $this->listed]);
        $lines = array_map(static fn (string $server): string => "Server $server is back", $this->returned);
        $lines[] = vsprintf("$done %s keys (%s bytes), of %s listed", $figures);
        foreach (array_filter($notes) as $note => $count) {
            $lines[] = "$note: " . number_format($count);
        }
        return $lines;
    }

    /** @return list<string> */
    public function problemLines(): array
    {
        $line = static fn (array $problem): string => "server $problem[server] was not synced in full: $problem[cause]";
        return array_map($line, array_values($this->toArray()['problems']));
    }
}
