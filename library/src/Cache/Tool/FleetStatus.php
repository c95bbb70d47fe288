<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Cache\Routing\Placement;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Exception;
use CHash\Failover\Witnesses;
use CHash\Pool\Pool;

/**
 * Each server's health and load, as they were when this was made. It writes nothing.
 *
 * @internal
 * @phpstan-type Row array{server: string, answers: bool, problem: ?string, milliseconds: ?float, keys: ?int,
 *     bytes: ?int, hitRate: ?float, share: ?float, fairShare: float, outageSince: ?string}
 */
final class FleetStatus
{
    public const COLUMNS = ['Server', 'Answers in', 'Keys', 'Share', 'Fair', 'Memory', 'Hits', 'State'];
    private const SAMPLE_KEYS = 20_000;

    /** @var list<Row> */
    private array $servers = [];
    private readonly Pool $pool;
    private readonly Rings $rings;

    public function __construct(Settings $settings)
    {
        $this->pool = $settings->newPool();
        $this->rings = $settings->rings;
        $rows = array_map($this->measure(...), $this->rings->servers());
        $total = array_sum(array_column($rows, 'keys'));
        $list = (new Witnesses($this->pool, $this->rings))->read();
        $fair = $this->fairShares();
        foreach ($rows as $row) {
            $ids = array_column($list?->openOf($row['server']) ?? [], 'id');
            $this->servers[] = $row + [
                'share' => $total > 0 && $row['keys'] !== null ? (float) ($row['keys'] / $total) : null,
                'fairShare' => $fair[$row['server']] ?? 0.0,
                // An id is the time at which its host opened the outage.
                'outageSince' => $ids ? gmdate('Y-m-d\TH:i:s\Z', intdiv(min($ids), 1_000_000)) : null,
            ];
        }
    }

    public function isWell(): bool
    {
        return !array_filter($this->servers, static fn (array $row): bool => !$row['answers'] || $row['outageSince']);
    }

    /** @return array{well: bool, servers: list<Row>} */
    public function toArray(): array
    {
        return ['well' => $this->isWell(), 'servers' => $this->servers];
    }

    /** @return list<list<string>> under COLUMNS */
    public function rows(): array
    {
        $show = static fn (string $format, int|float|null $figure, float $scale = 1): string
            => $figure === null ? '-' : sprintf($format, $figure * $scale);
        return array_map(static fn (array $row): array => [
            $row['server'],
            $show('%.2F ms', $row['milliseconds']),
            $row['keys'] === null ? '-' : number_format($row['keys']),
            $show('%.1F%%', $row['share'], 100),
            $show('%.1F%%', $row['fairShare'], 100),
            $show('%.1F MB', $row['bytes'], 1e-6),
            $show('%.1F%%', $row['hitRate'], 100),
            implode('; ', array_filter([$row['problem'], $row['outageSince'] ? "out since $row[outageSince]" : '']))
                ?: 'up',
        ], $this->servers);
    }

    /** @return array{server: string, answers: bool, problem: ?string, milliseconds: ?float, keys: ?int, bytes: ?int, hitRate: ?float} */
    private function measure(string $server): array
    {
        $usage = $milliseconds = null;
        $ask = function (Backend $backend) use (&$usage, &$milliseconds): void {
            $usage = $backend->usage();
            $started = $this->pool->clock->now();
            $backend->get(Connector::PROBE_KEY);
            $milliseconds = round(1000 * ($this->pool->clock->now() - $started), 3);
        };
        $isMarkedDown = $this->rings->isMarkedDown($server);
        $answers = !$isMarkedDown && $this->pool->inspect($server, $ask);
        $reads = $usage ? $usage->hits + $usage->misses : 0;
        return [
            'server' => $server,
            'answers' => $answers,
            'problem' => $answers ? null : ($isMarkedDown ? 'it is marked down' : $this->pool->stats->causes[$server]),
            'milliseconds' => $milliseconds,
            'keys' => $usage?->keys,
            'bytes' => $usage?->bytes,
            'hitRate' => $usage && $reads > 0 ? (float) ($usage->hits / $reads) : null,
        ];
    }

    /** @return array<float> each server's share of all copies, under the present ring */
    private function fairShares(): array
    {
        $ring = Placement::unmarked($this->rings->ring);
        try {
            if ($this->rings->copies === 1) {
                return $ring->distribution();
            }
        } catch (Exception) {
            // The layout has no exact shares, or the extension is absent.
        }
        $homes = array_map(
            fn (int $i): array => $ring->lookupList(md5("$i"), $this->rings->copies),
            range(1, self::SAMPLE_KEYS),
        );
        $counts = array_count_values(array_merge(...$homes));
        return array_map(static fn (int $count): float => $count / array_sum($counts), $counts);
    }
}
