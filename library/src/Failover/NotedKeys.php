<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Pool\HostMemory;

/**
 * The notes that this host has written, so that it writes each only once for an outage. It keeps their digests in at
 * most 3 MB, since a full APCu drops the application's entries too. A note that it forgets is merely written again.
 *
 * @internal
 */
final class NotedKeys
{
    private const BUCKETS = 1024;
    private const NOTES_AT_ONCE = 10_000;
    private const DIGEST_BYTES = 12;
    private const BUCKET_BYTES = 256 * self::DIGEST_BYTES;

    public function __construct(private readonly HostMemory $memory)
    {
    }

    /**
     * @param list<string> $notes the text of each
     * @return list<string>
     */
    public function newAmong(Outage $outage, array $notes): array
    {
        $new = [];
        foreach (self::byBucket($outage, $notes) as $name => $digests) {
            $bucket = (string) $this->memory->fetch($name);
            $new += array_filter($digests, static fn (string $digest): bool => !str_contains($bucket, $digest));
        }
        return array_values(array_intersect_key($notes, $new));
    }

    /** @param list<string> $notes */
    public function remember(Outage $outage, array $notes): void
    {
        foreach (array_chunk($notes, self::NOTES_AT_ONCE) as $part) {
            foreach (self::byBucket($outage, $part) as $name => $digests) {
                $bucket = $this->memory->fetch($name) . implode($digests);
                $this->memory->store($name, substr($bucket, -self::BUCKET_BYTES));
            }
        }
    }

    /**
     * @param list<string> $notes
     * @return array<string, array<int, string>> by the bucket's name and the note's index
     */
    private static function byBucket(Outage $outage, array $notes): array
    {
        $buckets = [];
        foreach ($notes as $index => $note) {
            $digest = substr(md5("$outage->server\n$outage->id\n$note", true), 0, self::DIGEST_BYTES);
            $buckets['noted ' . crc32($digest) % self::BUCKETS][$index] = $digest;
        }
        return $buckets;
    }
}
