<?php

declare(strict_types=1);

namespace CHash\Backend\Redis;

use CHash\Backend\Usage;

/**
 * Reads the answer to INFO.
 *
 * @internal
 */
final class Info
{
    /** A full server hovers just below its limit, since it frees its clients' buffers. */
    private const FULL_SHARE = 0.98;

    public function __construct(private readonly string $text)
    {
    }

    public function usage(int $database): Usage
    {
        return new Usage(
            (int) $this->after("db$database:keys="),
            (int) $this->after('used_memory:'),
            (int) $this->after('keyspace_hits:'),
            (int) $this->after('keyspace_misses:'),
            limit: $this->limit(),
            policy: (string) $this->after('maxmemory_policy:'),
            evictions: (int) $this->after('evicted_keys:'),
            uptime: $this->after('uptime_in_seconds:') === null ? null : (int) $this->after('uptime_in_seconds:'),
            isFull: $this->isAtLimit() && !$this->canEvict(),
        );
    }

    private function limit(): ?int
    {
        return (int) $this->after('maxmemory:') ?: null;
    }

    private function isAtLimit(): bool
    {
        // The buffers for replicas and for the append-only file do not count against the limit.
        $counted = (int) $this->after('used_memory:') - (int) $this->after('mem_not_counted_for_evict:');
        return $this->limit() !== null && $counted >= self::FULL_SHARE * $this->limit();
    }

    private function canEvict(): bool
    {
        $policy = (string) $this->after('maxmemory_policy:');
        return str_starts_with($policy, 'volatile-')
            ? (bool) preg_match('/^db\d+:keys=\d+,expires=[1-9]/m', $this->text)
            : $policy !== 'noeviction';
    }

    private function after(string $start): ?string
    {
        return preg_match("/^$start([\\w-]+)/m", $this->text, $found) ? $found[1] : null;
    }
}
