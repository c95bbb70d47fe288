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
    /** Those of them that are stored under a digest. */
    public int $digests = 0;
    public int $otherTypes = 0;
    public int $otherPrefixes = 0;
    public int $misplaced = 0;
    /** Neither copied nor pruned. */
    public int $possibleSessions = 0;
    public int $pruned = 0;
    public int $conflicts = 0;
    /** @var list<string> the servers whose return it has finished */
    public array $returned = [];
    /** @var list<string> the servers that are dead and being replaced */
    public array $givenUp = [];
    /** What the operator seems to have forgotten to say. The sync has then done nothing. */
    public ?string $doubt = null;
    /** @var array<string> by server, why it could not be read or written */
    public array $problems = [];
    /** @var array<string> by server, why some of its keys could not be; the sync goes on with the others */
    public array $refusals = [];

    public function __construct(public readonly bool $isDryRun, private readonly bool $moves)
    {
    }

    public function add(int $keys, int $bytes): void
    {
        $this->keys += $keys;
        $this->bytes += $bytes;
    }

    public function isComplete(): bool
    {
        return !$this->problems && !$this->refusals && $this->doubt === null;
    }

    /** @return array<mixed> by server, those that the sync does not use */
    public function unusable(): array
    {
        return $this->problems + array_flip($this->givenUp);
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
            'digests' => $this->digests,
            'otherTypes' => $this->otherTypes,
            'otherPrefixes' => $this->otherPrefixes,
            'misplaced' => $this->misplaced,
            'possibleSessions' => $this->possibleSessions,
            'pruned' => $this->pruned,
            'conflicts' => $this->conflicts,
            'returned' => $this->returned,
            'dead' => $this->givenUp,
            'problems' => $problems,
            'doubt' => $this->doubt,
        ];
    }

    /** @return list<string> */
    public function lines(): array
    {
        if ($this->doubt !== null) {
            return ['Nothing was copied or deleted'];
        }
        $done = $this->moves ? 'Moved' : 'Copied';
        $done = $this->isDryRun ? 'Would ' . ($this->moves ? 'move' : 'copy') : $done;
        $notes = [
            'Skipped, as our own bookkeeping' => $this->skipped - $this->digests,
            'Warning: neither copied nor pruned, as the key is too long for memcached, has a space or is not ASCII'
                => $this->digests,
            'Skipped, as they are not strings, and so not cached values' => $this->otherTypes,
            "Skipped, as they do not have the store's prefix; --all takes those too" => $this->otherPrefixes,
            'On a server that owns them under neither ring; if that is a surprise, check the layout'
                => $this->misplaced,
            'Left alone, as they may be sessions; --session-prefix names their prefix' => $this->possibleSessions,
            'Pruned' => $this->pruned,
            'On both servers; the old one is kept under chash:conflict:' => $this->conflicts,
        ];
        $figures = array_map(number_format(...), [$this->keys, $this->bytes, $this->listed]);
        $lines = array_map(static fn (string $server): string => "Server $server is back", $this->returned);
        foreach ($this->givenUp as $server) {
            $lines[] = "Server $server is dead, and was left out; a key that had no other copy is gone";
        }
        $lines[] = vsprintf("$done %s keys (%s bytes), of %s listed", $figures);
        if (!$this->listed && $this->isComplete()) {
            $lines[] = 'No key was found; if that is a surprise, check the database and the prefix';
        }
        foreach (array_filter($notes) as $note => $count) {
            $lines[] = "$note: " . number_format($count);
        }
        return $lines;
    }

    /** @return list<string> */
    public function problemLines(): array
    {
        $line = static fn (array $problem): string => "server $problem[server] was not synced in full: $problem[cause]";
        return [...array_map($line, array_values($this->toArray()['problems'])), ...array_filter([$this->doubt])];
    }
}
