<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * The open outages, and the last closed ones. Lists merge in any order to the same result, so hosts need no leader.
 * An outage stays for a while after it is over, so that a witness or a host that missed its end cannot bring it back.
 *
 * @internal
 */
final class OutageList
{
    /** Whatever is older than so many outages of its server that are over, is over too. */
    private const OVER_OF_A_SERVER = 4;
    /** Of the servers whose outages are all over, the last few stay, and many more for a day. */
    private const FEW_SERVERS = 32;
    private const MANY_SERVERS = 1024;
    private const DAY = 86400_000_000;

    /** @param array<non-empty-array<int, Outage>> $outages by server and id, the latest first */
    private function __construct(private readonly array $outages)
    {
    }

    public static function parse(string $text): self
    {
        $none = new self([]);
        return $text === '' ? $none : $none->with(array_filter(array_map(Outage::parse(...), explode("\n", $text))));
    }

    /** Equal lists have equal texts. */
    public function text(): string
    {
        return implode("\n", array_map(static fn (Outage $outage): string => $outage->line(), $this->all()));
    }

    /** It reads only the lines that differ. */
    public function merge(string ...$texts): self
    {
        $lines = array_unique(explode("\n", implode("\n", $texts)));
        $news = array_diff($lines, explode("\n", $this->text()));
        return $this->with(array_filter(array_map(Outage::parse(...), $news)));
    }

    /** @param array<Outage> $more */
    public function with(array $more): self
    {
        $outages = $this->outages;
        foreach ($more as $outage) {
            $known = $outages[$outage->server][$outage->id] ?? null;
            $outages[$outage->server][$outage->id] = $known ? $known->merge($outage) : $outage;
        }
        $outages = array_map(self::recent(...), $outages);
        $outages = array_diff_key($outages, self::forgotten($outages));
        ksort($outages, SORT_STRING);
        return new self($outages);
    }

    /** The server's last outage, open or not. Only its id may name values on a stand-in. */
    public function latest(string $server): ?Outage
    {
        return isset($this->outages[$server]) ? current($this->outages[$server]) : null;
    }

    public function find(string $server, int $id): ?Outage
    {
        return $this->outages[$server][$id] ?? null;
    }

    /** @return list<Outage> the oldest first; there are several if one began before the last had ended */
    public function openOf(string $server): array
    {
        $open = array_filter($this->outages[$server] ?? [], static fn (Outage $outage): bool => $outage->isOpen());
        return array_reverse(array_values($open));
    }

    /** The server's oldest outage that awaits its refill. */
    public function nextRefillOf(string $server): ?Outage
    {
        $waiting = array_filter($this->outages[$server] ?? [], static fn (Outage $outage) => $outage->awaitsRefill());
        return end($waiting) ?: null;
    }

    /** @return list<Outage> */
    public function all(): array
    {
        return array_merge(...array_values($this->outages));
    }

    /**
     * @param non-empty-array<int, Outage> $outages
     * @return non-empty-array<int, Outage>
     */
    private static function recent(array $outages): array
    {
        krsort($outages);
        $recent = [];
        $over = 0;
        foreach ($outages as $id => $outage) {
            $recent[$id] = $outage;
            if ($outage->isOver() && ++$over === self::OVER_OF_A_SERVER) {
                break;
            }
        }
        return $recent;
    }

    /**
     * Servers go by the end of their last outage. By its start, a long one would be forgotten as soon as it closed.
     *
     * @param array<non-empty-array<int, Outage>> $outages
     * @return array<int> by server
     */
    private static function forgotten(array $outages): array
    {
        $ends = [];
        foreach (count($outages) > self::FEW_SERVERS ? $outages : [] as $server => $own) {
            if (!array_filter($own, static fn (Outage $outage): bool => !$outage->isOver())) {
                $ends[$server] = max(current($own)->id, current($own)->closedAt);
            }
        }
        ksort($ends, SORT_STRING);
        arsort($ends);
        $ofLastDay = array_filter($ends, static fn (int $end): bool => $end > current($ends) - self::DAY);
        $kept = max(self::FEW_SERVERS, min(self::MANY_SERVERS, count($ofLastDay)));
        return array_slice($ends, $kept, preserve_keys: true);
    }
}
