<?php

declare(strict_types=1);

namespace CHash\Pool;

use CHash\Backend\Reply;

/**
 * What one cache object has seen of each server.
 *
 * @internal
 * @phpstan-type Counts array{hits: int, misses: int, refusals: int, failures: int, skips: int, repairs: int}
 */
final class Stats
{
    /** @var array<int> by server; apart from the rest because every get() adds to it */
    public array $hits = [];
    /** @var array<string> the cause of each server's last failure or refusal */
    public array $causes = [];
    /** @var array<array<string, int>> */
    private array $counts = [];

    /** @param 'misses'|'refusals'|'failures'|'skips'|'repairs' $what */
    public function add(string $server, string $what, int $count = 1): void
    {
        $this->counts[$server][$what] = ($this->counts[$server][$what] ?? 0) + $count;
    }

    public function addReads(string $server, int $keys, Reply $reply): void
    {
        if (!$reply->hasFailed) {
            $this->hits[$server] = ($this->hits[$server] ?? 0) + count($reply->hits);
            $this->add($server, 'misses', $keys - count($reply->hits) - count($reply->refusals));
        }
    }

    /** @return Counts */
    public function of(string $server): array
    {
        $counts = $this->counts[$server] ?? [];
        return [
            'hits' => $this->hits[$server] ?? 0,
            'misses' => $counts['misses'] ?? 0,
            'refusals' => $counts['refusals'] ?? 0,
            'failures' => $counts['failures'] ?? 0,
            'skips' => $counts['skips'] ?? 0,
            'repairs' => $counts['repairs'] ?? 0,
        ];
    }
}
