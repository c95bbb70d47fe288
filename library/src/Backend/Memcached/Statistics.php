<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\Connector;
use CHash\Backend\ServerFailure;
use CHash\Backend\Usage;
use Memcached;

/**
 * Reads a memcached server's statistics.
 *
 * @internal
 */
final class Statistics
{
    private const PAGE_BYTES = 1 << 20;

    public function __construct(private readonly Client $client)
    {
    }

    public function usage(): Usage
    {
        $stats = $this->group(null) ?: throw new ServerFailure('it gives no statistics');
        $settings = $this->optionalGroup('settings');
        $figure = static fn (string $name): int => (int) ($stats[$name] ?? 0);
        $evicts = ($settings['evictions'] ?? 'on') !== 'off';
        $hasVersions = ($settings['cas_enabled'] ?? 'yes') !== 'no';
        return new Usage(
            $figure('curr_items'),
            $figure('bytes'),
            $figure('get_hits'),
            $figure('get_misses'),
            limit: $figure('limit_maxbytes') ?: null,
            policy: $evicts ? 'lru' : 'noeviction',
            evictions: $figure('evictions'),
            uptime: isset($stats['uptime']) ? $figure('uptime') : null,
            isFull: !$evicts && $figure('slab_global_page_pool') === 0 && $this->hasTaken($figure('limit_maxbytes')),
            fault: $hasVersions ? null : 'it ' . Versions::FAULT,
        );
    }

    /** @return array<int, int> by slab class, how many items it has */
    public function itemsByClass(): array
    {
        $counts = [];
        foreach ($this->optionalGroup('items') as $name => $value) {
            if (preg_match('/^items:(\d+):number\z/', (string) $name, $found)) {
                $counts[(int) $found[1]] = (int) $value;
            }
        }
        return array_filter($counts);
    }

    private function hasTaken(int $limit): bool
    {
        return $limit > 0 && (int) ($this->optionalGroup('slabs')['total_malloced'] ?? 0) + self::PAGE_BYTES > $limit;
    }

    /**
     * A proxy may give the general statistics alone.
     *
     * @return array<mixed>
     */
    private function optionalGroup(string $name): array
    {
        try {
            return $this->group($name);
        } catch (ServerFailure) {
            $this->client->close();
            return $this->group(null) ? [] : throw new ServerFailure('it gives no statistics');
        }
    }

    /** @return array<mixed> */
    private function group(?string $name): array
    {
        $ask = static fn (Memcached $m) => $name === null ? $m->getStats() : $m->getStats($name);
        return current($this->client->call(Connector::PROBE_KEY, $ask)->hits[Connector::PROBE_KEY] ?? []) ?: [];
    }
}
