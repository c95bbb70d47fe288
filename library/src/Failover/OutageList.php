<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * The open outages, and the last closed ones. Lists merge in any order to the same result, so hosts need no leader.
 * A closed outage stays for a while, so that a witness that missed its end cannot bring it back.
 *
 * @internal
 */
final class OutageList
{
    private const CLOSED_OF_A_SERVER = 4;
    private const SERVERS_WITH_NONE_OPEN = 32;

    /** @param array<non-empty-array<int, Outage>> $outages by server and id, the latest first */
    private function __construct(private readonly array $outages)
    {
    }

    public static function parse(string $text): self
    {
        $none = new self([]);
        return $text === '' ? $none : $none->with(...array_filter(array_map(Outage::parse(...), explode("\n", $text))));
    }

    /** Equal lists have equal texts. */
    public function text(): string
    {
        return implode("\n", array_map(static fn (Outage $outage): string => $outage->line(), $this->all()));
    }

    public function merge(self $other): self
    {
        return $other->outages ? $this->with(...$other->all()) : $this;
    }

    public function with(Outage ...$more): self
    {
        $outages = $this->outages;
        foreach ($more as $outage) {
            $known = $outages[$outage->server][$outage->id] ?? $outage;
            $outages[$outage->server][$outage->id] = $known->merge($outage);
        }
        $outages = array_map(self::recent(...), $outages);
        $ended = array_map(array_key_first(...), array_filter($outages, static fn ($own) => !self::open($own)));
        arsort($ended);
        $outages = array_diff_key($outages, array_slice($ended, self::SERVERS_WITH_NONE_OPEN, preserve_keys: true));
        ksort($outages, SORT_STRING);
        return new self($outages);
    }

    /** The server's last outage, open or not. Only its id may name values on a stand-in. */
    public function latest(string $server): ?Outage
    {
        return isset($this->outages[$server]) ? current($this->outages[$server]) : null;
    }

    /** @return array<int, Outage> by id; there are several if hosts opened them at the same moment */
    public function openOf(string $server): array
    {
        return self::open($this->outages[$server] ?? []);
    }

    /** @return array<true> by name, the servers that have an open outage */
    public function servers(): array
    {
        return array_filter(array_map(static fn (array $own): bool => (bool) self::open($own), $this->outages));
    }

    /** @return list<Outage> */
    private function all(): array
    {
        return array_merge(...array_values($this->outages));
    }

    /**
     * @param array<int, Outage> $outages
     * @return array<int, Outage>
     */
    private static function open(array $outages): array
    {
        return array_filter($outages, static fn (Outage $outage): bool => $outage->phase !== Phase::Closed);
    }

    /**
     * @param non-empty-array<int, Outage> $outages
     * @return non-empty-array<int, Outage>
     */
    private static function recent(array $outages): array
    {
        krsort($outages);
        $recent = [];
        $closed = 0;
        foreach ($outages as $id => $outage) {
            $recent[$id] = $outage;
            if ($outage->phase === Phase::Closed && ++$closed === self::CLOSED_OF_A_SERVER) {
                break;
            }
        }
        return $recent;
    }
}
