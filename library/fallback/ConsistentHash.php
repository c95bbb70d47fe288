<?php

declare(strict_types=1);

namespace CHash;

use CHash\Fallback\ConsistentHashMethods;
use CHash\Fallback\Placement;
use CHash\Fallback\Rows;
use CHash\Fallback\ServerInput;

/**
 * Decides which server owns a key. Composer loads this class only where the extension is absent.
 *
 * @phpstan-type Row array{0: string, 1: int|string, 2?: int|float|string|null}
 * @phpstan-type NamedRow array{host: string, port: int|string, weight?: int|float|string|null, zone?: ?string}
 * @phpstan-type Servers iterable<int|string, string|\Stringable|int|float|Row|NamedRow>
 */
class ConsistentHash implements \JsonSerializable
{
    use ConsistentHashMethods;

    /** @var array<int|string, int> the hits of find(), which needs the extension */
    public array $count = [];

    private ?Layout $layout = null;
    private ?Placement $placement = null;
    /** @var array<float> by name, in the order added */
    private array $weights = [];
    /** @var array<string> */
    private array $zones = [];
    /** @var array<true> */
    private array $down = [];

    /** @phpstan-param Servers $servers */
    public function __construct(iterable $servers = [], ?Layout $layout = null)
    {
        $this->change(ServerInput::read($servers), [], $layout ??= Layout::standard());
        [$this->layout, $this->zones, $this->down] = [$layout, [], []];
    }

    /**
     * As with DateTime::createFromFormat(), a subclass's constructor is not called.
     *
     * @phpstan-param iterable<array<mixed>> $rows each with `host`, and perhaps `port`, `weight`, `zone` and `down`
     */
    public static function fromRows(iterable $rows, ?Layout $layout = null): static
    {
        $ring = (new \ReflectionClass(static::class))->newInstanceWithoutConstructor();
        $ring->layout = $layout;
        return Rows::addTo($ring, $rows);
    }

    public function addServer(string $server, int|float $weight = 1): static
    {
        return $this->change([ServerInput::name($server) => ServerInput::weight($server, $weight)], $this->weights);
    }

    /**
     * Adds all of them or none.
     *
     * @phpstan-param Servers $servers
     */
    public function addServers(iterable $servers): static
    {
        return $this->change(ServerInput::read($servers), $this->weights);
    }

    public function removeServer(string $server): static
    {
        unset($this->weights[$server], $this->zones[$server], $this->down[$server]);
        $this->placement = null;
        return $this;
    }

    public function hasServer(string $server): bool
    {
        return isset($this->weights[$server]);
    }

    /** @phpstan-return list<string> */
    public function getServers(): array
    {
        return array_map(strval(...), array_keys($this->weights));
    }

    public function getWeight(string $server): float
    {
        return $this->weights[$this->known($server)];
    }

    public function getLayout(): Layout
    {
        return $this->layout ??= Layout::standard();
    }

    public function lookup(string|int $key): string
    {
        return $this->replicas((string) $key, 1)[0] ?? throw new Exception('The ring has no server to give');
    }

    /**
     * Distinct servers, the owner first.
     *
     * @phpstan-return list<string>
     */
    public function lookupList(string|int $key, int $count): array
    {
        return $count > 0 ? $this->replicas((string) $key, $count) : throw new \ValueError('The count must be above 0');
    }

    /**
     * @phpstan-param iterable<string|int|\Stringable> $keys
     * @phpstan-return list<string>
     */
    public function lookupMany(iterable $keys): array
    {
        self::lookup('');
        $owners = [];
        foreach ($keys as $key) {
            $owners[] = self::lookup($key instanceof \Stringable ? (string) $key : $key);
        }
        return $owners;
    }

    /**
     * @phpstan-template Key of string|int|\Stringable
     * @phpstan-param iterable<Key> $keys
     * @phpstan-return array<int|string, non-empty-list<Key>>
     */
    public function groupByServer(iterable $keys): array
    {
        $keys = is_array($keys) ? array_values($keys) : iterator_to_array($keys, false);
        $groups = [];
        foreach (self::lookupMany($keys) as $index => $server) {
            $groups[$server][] = $keys[$index];
        }
        return $groups;
    }

    /** Lists spread over zones. Null clears the server's. */
    public function setZone(string $server, ?string $zone): static
    {
        $zones = $zone === null ? [] : [$server => ServerInput::name($zone)];
        $this->zones = $zones + array_diff_key($this->zones, [$this->known($server) => true]);
        return $this;
    }

    public function getZone(string $server): ?string
    {
        return $this->zones[$this->known($server)] ?? null;
    }

    public function markDown(string $server): static
    {
        $this->down[$this->known($server)] = true;
        return $this;
    }

    public function markUp(string $server): static
    {
        unset($this->down[$this->known($server)]);
        return $this;
    }

    public function isDown(string $server): bool
    {
        return isset($this->down[$server]);
    }

    private function known(string $server): string
    {
        return isset($this->weights[$server]) ? $server : throw new Exception("Server \"$server\" is not in the ring");
    }

    /**
     * @param array<float> $added
     * @param array<float> $kept
     */
    private function change(array $added, array $kept, ?Layout $layout = null): static
    {
        $weights = array_replace($kept, $added);
        $odd = current(preg_grep('/^([ \t\r\n]|\xEF\xBB\xBF)|[ \t\r\n]\z/', array_keys($added)) ?: []);
        ($layout ?? self::getLayout())->placement()->check($weights, is_string($odd) ? $odd : null);
        [$this->weights, $this->placement] = [$weights, null];
        return $this;
    }

    /**
     * Sorts the servers that are up into rounds. The first server of a zone is in round 0. Any other server's round is
     * one more than the number of servers before it in its zone that are up. A server with no zone is its own zone.
     *
     * @return list<string>
     */
    private function replicas(string $key, int $count): array
    {
        $this->placement ??= self::getLayout()->placement();
        $rounds = [[]];
        $nextRound = [];
        foreach ($this->placement->order($this->weights, self::getLayout()->hashOf($key)) as $server) {
            $zone = isset($this->zones[$server]) ? "zone {$this->zones[$server]}" : "server $server";
            $round = $nextRound[$zone] ?? 0;
            $nextRound[$zone] = max($round, 1) + (isset($this->down[$server]) ? 0 : 1);
            if (!isset($this->down[$server])) {
                $rounds[$round][] = $server;
            }
            if (count($rounds[0]) === $count) {
                break;
            }
        }
        ksort($rounds);
        return array_slice(array_merge(...$rounds), 0, $count);
    }
}
