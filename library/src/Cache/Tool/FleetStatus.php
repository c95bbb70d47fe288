<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Backend;
use CHash\Backend\Connector;
use CHash\Backend\Item;
use CHash\Backend\Usage;
use CHash\Backend\Verb;
use CHash\Cache\Routing\Placement;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Exception;
use CHash\Failover\JournalFill;
use CHash\Failover\Names;
use CHash\Failover\Witnesses;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Each server's health and load, as they were when this was made. It writes only one key to each, and deletes it.
 *
 * @internal
 * @phpstan-type Row array{server: string, answers: bool, problem: ?string, milliseconds: ?float, keys: ?int,
 *     bytes: ?int, hitRate: ?float, limit: ?int, policy: ?string, evictions: ?int, uptime: ?int, share: ?float,
 *     fairShare: float, outageSince: ?string, journalFill: ?float, isLeaving: bool}
 */
final class FleetStatus implements Report
{
    private const SAMPLE_KEYS = 20_000;
    private const PROBE_SECONDS = 10;
    private const HAS_REFUSED = 'it has refused copies of sessions or locks; run sync';

    /** @var array<Row> by server */
    private array $servers = [];

    private readonly Pool $pool;
    private readonly Rings $rings;

    public function __construct(Settings $settings, Scope $scope)
    {
        $this->pool = $settings->newPool();
        $this->rings = $settings->rings;
        $measured = array_combine($this->rings->servers(), array_map($this->measure(...), $this->rings->servers()));
        $total = array_sum(array_column(array_filter(array_column($measured, 0)), 'keys'));
        $list = (new Witnesses($this->pool, $this->rings))->read();
        $fair = $this->fairShares();
        $drops = array_merge(...array_values($settings->newDrops($this->pool)->read($this->rings->servers())));
        $fill = new JournalFill($this->pool, $this->rings);
        foreach ($measured as $server => [$usage, $milliseconds, $problem]) {
            $outages = $list?->openOf((string) $server) ?? [];
            $ids = array_column($outages, 'id');
            $reads = $usage ? $usage->hits + $usage->misses : 0;
            $this->servers[$server] = [
                'server' => (string) $server,
                'answers' => $milliseconds !== null,
                'problem' => $problem ?? (isset($drops[Names::drops((string) $server)]) ? self::HAS_REFUSED : null),
                'milliseconds' => $milliseconds,
                'keys' => $usage?->keys,
                'bytes' => $usage?->bytes,
                'hitRate' => $usage && $reads > 0 ? (float) ($usage->hits / $reads) : null,
                'limit' => $usage?->limit,
                'policy' => $usage?->policy,
                'evictions' => $usage?->evictions,
                'uptime' => $usage?->uptime,
                'share' => $total > 0 && $usage ? (float) ($usage->keys / $total) : null,
                'fairShare' => $fair[$server] ?? 0.0,
                // An id is the time at which its host opened the outage.
                'outageSince' => $ids ? gmdate('Y-m-d\TH:i:s\Z', intdiv(min($ids), 1_000_000)) : null,
                'journalFill' => $outages ? max(array_map($fill->of(...), $outages)) : null,
                'isLeaving' => $this->rings->isGivenUp((string) $server),
            ];
        }
        // During a resize the new servers are expected to lack keys.
        if ($this->rings->copies > 1 && !$this->rings->former) {
            $this->findMissingCopies($scope);
        }
    }

    public function isWell(): bool
    {
        $isUnwell = static fn (array $row): bool => !$row['isLeaving'] && ($row['problem'] || $row['outageSince']);
        return !array_filter($this->servers, $isUnwell);
    }

    /** @return array{well: bool, servers: list<Row>} */
    public function toArray(): array
    {
        return ['well' => $this->isWell(), 'servers' => array_values($this->servers)];
    }

    public function columns(): array
    {
        $figures = ['Answers in', 'Keys', 'Share', 'Fair', 'Memory', 'Limit', 'Policy', 'Evicted', 'Hits'];
        return ['Server' => 'l', ...array_fill_keys($figures, 'r'), 'State' => 'l'];
    }

    public function rows(): array
    {
        $show = static fn (string $format, int|float|null $figure, float $scale = 1): string
            => $figure === null ? '-' : sprintf($format, $figure * $scale);
        $count = static fn (?int $figure): string => $figure === null ? '-' : number_format($figure);
        return array_map(static fn (array $row): array => [
            $row['server'],
            $show('%.2F ms', $row['milliseconds']),
            $count($row['keys']),
            $show('%.1F%%', $row['share'], 100),
            $show('%.1F%%', $row['fairShare'], 100),
            $show('%.1F MB', $row['bytes'], 1e-6),
            $row['answers'] && $row['limit'] === null ? 'none' : $show('%.1F MB', $row['limit'], 1e-6),
            $row['policy'] ?: '-',
            $count($row['evictions']),
            $show('%.1F%%', $row['hitRate'], 100),
            self::state($row),
        ], array_values($this->servers));
    }

    /** @param Row $row */
    private static function state(array $row): string
    {
        $outage = $row['outageSince'] ? "out since $row[outageSince]" : null;
        $fill = $row['journalFill'];
        $journal = $fill === null ? null : sprintf('its journal is %.1F%% full', 100 * $fill);
        return $row['isLeaving']
            ? 'dead, and being replaced'
            : (implode('; ', array_filter([$row['problem'], $outage, $journal])) ?: 'up');
    }

    /** @return array{?Usage, ?float, ?string} its figures, the milliseconds of a read, and its problem */
    private function measure(string $server): array
    {
        if ($this->rings->isMarkedDown($server)) {
            return [null, null, 'it is marked down'];
        }
        $usage = $milliseconds = null;
        $ask = function (Backend $backend) use (&$usage, &$milliseconds): void {
            $usage = $backend->usage();
            $started = $this->pool->clock->now();
            $backend->get(Connector::PROBE_KEY);
            $milliseconds = round(1000 * ($this->pool->clock->now() - $started), 3);
        };
        $problem = match (true) {
            !$this->pool->inspect($server, $ask) => $this->pool->stats->causes[$server],
            $usage?->isFull => 'it is full, and cannot evict',
            default => $usage->fault ?? $this->tryWrite($server),
        };
        return [$usage, $milliseconds, $problem];
    }

    /** Returns the problem, if there is one. */
    private function tryWrite(string $server): ?string
    {
        $location = new Location($server, Location::OURS . 'status:' . bin2hex(random_bytes(8)));
        $reply = $this->pool->ask(Verb::Set, $location, new Item('1'), self::PROBE_SECONDS);
        $reply->hits && $this->pool->ask(Verb::Delete, $location);
        return $reply->hits ? null : "it refuses writes: {$this->pool->stats->causes[$server]}";
    }

    private function findMissingCopies(Scope $scope): void
    {
        $serves = static fn (array $row): bool => $row['answers'] && !$row['outageSince'];
        $serving = array_filter($this->servers, $serves);
        $finder = new MissingCopies($this->pool, $this->rings->unmarked(), $scope);
        foreach ($finder->among(array_column($serving, 'server')) as $server => $share) {
            $row = $this->servers[$server];
            // A server that evicts lacks copies as a matter of course, and a sync would only push out others.
            if (!$row['evictions']) {
                $row['problem'] ??= sprintf('it lacks about %d%% of its copies', ceil(100 * $share))
                    . ($row['uptime'] === null ? '' : ", and started $row[uptime] s ago") . '; run sync';
                $this->servers[$server] = $row;
            }
        }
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
