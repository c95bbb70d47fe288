<?php

declare(strict_types=1);

namespace CHash\Examples;

use CHash\Cache\ShardedCache;

/** Random reads, writes and deletes through several hosts. It knows what each read should give. */
final class Traffic
{
    /** @var array<string, ?int> each key's last confirmed value */
    private array $values = [];
    private int $version = 0;

    /** @param list<ShardedCache> $hosts each stands for a web server; replace one to deploy there */
    public function __construct(public array $hosts, private readonly int $keys)
    {
        for ($id = 0; $id < $keys; $id++) {
            $this->values["user.$id"] = ++$this->version;
        }
        $hosts[0]->setMultiple($this->values);
    }

    /** @return array{reads: int, hits: int, stale: int, failed: int} the reads are those of keys that exist */
    public function run(int $calls): array
    {
        $counts = ['reads' => 0, 'hits' => 0, 'stale' => 0, 'failed' => 0];
        for ($call = 0; $call < $calls; $call++) {
            $cache = $this->hosts[array_rand($this->hosts)];
            $key = 'user.' . mt_rand(0, $this->keys - 1);
            if ($call % 10 === 0) {
                $value = $this->values[$key] = $call % 50 === 0 ? null : ++$this->version;
                $counts['failed'] += (int) !($value === null ? $cache->delete($key) : $cache->set($key, $value));
                continue;
            }
            $value = $cache->get($key);
            $counts['reads'] += (int) ($this->values[$key] !== null);
            $counts['hits'] += (int) ($value !== null && $value === $this->values[$key]);
            $counts['stale'] += (int) ($value !== null && $value !== $this->values[$key]);
        }
        return $counts;
    }

    /** @param array{reads: int, hits: int, stale: int, failed: int} ...$runs */
    public static function report(string $title, array ...$runs): void
    {
        $sum = static fn (string $what): int => array_sum(array_column($runs, $what));
        $rate = 100 * $sum('hits') / $sum('reads');
        printf("%-28s %5.1F%% hits, %d stale reads, %d failed writes\n", $title, $rate, $sum('stale'), $sum('failed'));
    }
}
