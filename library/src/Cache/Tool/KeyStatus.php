<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Item;
use CHash\Backend\Status;
use CHash\Backend\Verb;
use CHash\Cache\KeySpace;
use CHash\Cache\Routing\Planner;
use CHash\Cache\Routing\Rings;
use CHash\Cache\Settings;
use CHash\Failover\Snapshot;
use CHash\Failover\Witnesses;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * Which servers should have one key, and which do. It writes nothing, and never shows the value.
 *
 * @internal
 * @phpstan-type Row array{server: string, role: ?string, has: ?bool, bytes: ?int, seconds: int|'forever'|null,
 *     differs: bool, problem: ?string}
 */
final class KeyStatus implements Report
{
    /** @var list<Row> */
    private array $servers = [];
    private readonly Pool $pool;
    private readonly Rings $rings;

    /** @param string $name as the application gives it to ShardedCache, or a session's with its prefix */
    public function __construct(Settings $settings, Scope $scope, string $name)
    {
        $this->pool = $settings->newPool();
        $this->rings = $settings->rings;
        $key = $scope->keysOf([$name])[0];
        $list = (new Witnesses($this->pool, $this->rings))->read();
        $outages = $list ? Snapshot::of($list) : new Snapshot(isKnown: true);
        $roles = $this->roles($key);
        $locations = array_map(static fn (string $server) => new Location($server, $name), $this->rings->servers());
        $planner = new Planner($this->rings, new KeySpace(unhashed: substr($name, 0, strlen($name) - strlen($key))));
        foreach ($planner->forKey($key, $outages)->everywhere() as $location) {
            $location->isStandIn && $locations[] = $location;
        }
        $original = null;
        foreach (self::inOrderOf($roles, $locations) as $location) {
            $role = $location->isStandIn ? 'stand-in' : $roles[$location->server] ?? null;
            $row = $this->ask($location, $original);
            $row['problem'] ??= $outages->isServing($location->server) ? null : 'it is out, so hosts do not read it';
            if ($role !== null || $row['has']) {
                $this->servers[] = ['server' => $location->server, 'role' => $role] + $row;
            }
        }
    }

    public function isWell(): bool
    {
        return !in_array(null, array_column($this->servers, 'has'), true);
    }

    /** @return array{well: bool, servers: list<Row>} */
    public function toArray(): array
    {
        return ['well' => $this->isWell(), 'servers' => $this->servers];
    }

    public function columns(): array
    {
        $words = array_fill_keys(['Server', 'Should have it', 'Has it'], 'l');
        return [...$words, 'Size' => 'r', 'Lifetime' => 'r', 'Note' => 'l'];
    }

    public function rows(): array
    {
        return array_map(static fn (array $row): array => [
            $row['server'],
            $row['role'] === null ? 'no' : "yes, as $row[role]",
            $row['has'] === null ? '?' : ($row['has'] ? 'yes' : 'no'),
            $row['bytes'] === null ? '-' : number_format($row['bytes']) . ' B',
            is_int($row['seconds']) ? number_format($row['seconds']) . ' s' : $row['seconds'] ?? '-',
            $row['problem'] ?? ($row['differs'] ? 'its value differs from the first' : ''),
        ], $this->servers);
    }

    /** @return array<string> by server, the present ring's first */
    private function roles(string $key): array
    {
        $rings = $this->rings->unmarked();
        $roles = [];
        foreach (['' => $rings->present, 'former ' => $rings->former] as $word => $placement) {
            foreach ($placement?->homes($key) ?? [] as $rank => $server) {
                $roles[$server] ??= $word . ($rank === 0 ? 'owner' : 'copy');
            }
        }
        // Without failover, a mark moves the key.
        return $roles + array_fill_keys($this->rings->present->homes($key), 'substitute');
    }

    /**
     * @param ?Item $original the first value that was found; it is set if this is it
     * @return array{has: ?bool, bytes: ?int, seconds: int|'forever'|null, differs: bool, problem: ?string}
     */
    private function ask(Location $location, ?Item &$original): array
    {
        $row = ['has' => null, 'bytes' => null, 'seconds' => null, 'differs' => false, 'problem' => null];
        if ($this->rings->isMarkedDown($location->server)) {
            return ['problem' => 'it is marked down'] + $row;
        }
        $size = $this->pool->ask(Verb::Measure, $location);
        $status = $size->status($location->name);
        if ($status !== Status::Hit) {
            $problem = $this->pool->stats->causes[$location->server] ?? 'it has failed';
            return array_replace($row, $status === Status::Miss ? ['has' => false] : ['problem' => $problem]);
        }
        $row = array_replace($row, ['has' => true, 'bytes' => (int) current($size->hits)]);
        $item = current($this->pool->ask(Verb::Export, $location)->hits);
        if ($item instanceof Item) {
            $original ??= $item;
            $row['differs'] = !$item->hasContentOf($original);
            $row['seconds'] = match ($item->seconds) {
                null => 'forever',
                Item::UNKNOWN => null,
                default => (int) ceil($item->seconds),
            };
        }
        return $row;
    }

    /**
     * @param array<string> $roles
     * @param list<Location> $locations
     * @return list<Location>
     */
    private static function inOrderOf(array $roles, array $locations): array
    {
        $ranks = array_flip(array_keys($roles));
        $rank = static fn (Location $each): int
            => $each->isStandIn ? PHP_INT_MAX : $ranks[$each->server] ?? count($ranks);
        usort($locations, static fn (Location $one, Location $other): int => $rank($one) <=> $rank($other));
        return $locations;
    }
}
