<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Pool;

/**
 * The servers that keep the list of outages. Each has the whole list, so two hosts need to share only one of them.
 *
 * @internal
 */
final class Witnesses
{
    private const TRIES = 8;

    /** Whether all answered the last exchange. */
    public bool $haveAllAnswered = true;

    /** @param bool $needsMajority whether a host must reach most of them; any two majorities share one */
    public function __construct(
        private readonly Pool $pool,
        private readonly Roster $roster,
        public readonly bool $needsMajority = false,
    ) {
    }

    /** @return list<string> those that are not marked down */
    public function usable(): array
    {
        return array_values(array_filter($this->roster->witnesses(), $this->roster->mayUse(...)));
    }

    /**
     * @param list<string> $avoided are left out if the others are enough; a returning server may be slow
     * @return list<string> those that this host is not skipping
     */
    public function reachable(array $avoided = []): array
    {
        return $this->wellAmong($this->usable(), $avoided);
    }

    /** @param list<int|string> $servers */
    public function areEnough(array $servers): bool
    {
        // Hosts that have only one ring of a resize count among its witnesses alone.
        foreach ($this->needsMajority ? $this->roster->witnessesByRing() : [] as $witnesses) {
            if (2 * count(array_intersect($witnesses, $servers)) <= count($witnesses)) {
                return false;
            }
        }
        return (bool) $servers;
    }

    /** What the witnesses have together; null if none answers. It writes nothing. */
    public function read(): ?OutageList
    {
        $items = $this->fetch(Verb::GetBytes, $this->reachable());
        return $items ? OutageList::parse('')->merge(...self::texts($items)) : null;
    }

    /**
     * Merges what the host knows with what the witnesses have, and brings them up to date.
     *
     * @param string $known the text of a list
     * @param bool $mustBeStored whether it fails unless enough witnesses have the result
     * @param list<string> $avoided as for reachable()
     * @return ?string the merged text; null if it failed
     */
    public function exchange(string $known, bool $mustBeStored, array $avoided = []): ?string
    {
        $verb = $mustBeStored ? Verb::Export : Verb::GetBytes;
        $usable = $this->usable();
        $items = $this->fetch($verb, $this->wellAmong($usable, $avoided));
        $this->haveAllAnswered = count($items) === count($usable);
        if (!$this->areEnough(array_keys($items))) {
            // The pool probes those that are being skipped, if they are due.
            $items += $this->fetch($verb, array_values(array_diff($usable, array_keys($items))));
        }
        if (!$this->areEnough(array_keys($items))) {
            return null;
        }
        $texts = array_unique(self::texts($items));
        if (count($texts) === 1 && ($known === $texts[0] || $known === '')) {
            return $texts[0];
        }
        [$list, $isStored] = $this->spread(OutageList::parse($known), $items);
        $isEnough = $isStored || (!$mustBeStored && (!$this->needsMajority || $this->knowOfEveryReturn($list, $items)));
        return $isEnough ? $list->text() : null;
    }

    /**
     * Full witnesses may leave a change with a minority. Of all changes only a return would then do harm, since other
     * hosts could go on without that server. So a host can still read, and delete to make room.
     *
     * @param array<?Item> $items by witness
     */
    private function knowOfEveryReturn(OutageList $list, array $items): bool
    {
        $hasEnded = static fn (Outage $own): bool
            => $own->isOpen() && !$list->find($own->server, $own->id)?->isOpen();
        $knows = static fn (?Item $item): bool
            => !array_filter(OutageList::parse($item->bytes ?? '')->all(), $hasEnded);
        return $this->areEnough(array_keys(array_filter($items, $knows)));
    }

    /**
     * @param array<?Item> $items by witness, what each has
     * @return array{OutageList, bool} what they have together, and whether enough of them now have all of it
     */
    private function spread(OutageList $list, array $items): array
    {
        for ($try = 1; true; $try++) {
            $list = $list->merge(...self::texts($items));
            $text = $list->text();
            $behind = array_filter($items, static fn (?Item $item): bool => ($item->bytes ?? '') !== $text);
            if (!$behind || $try > self::TRIES) {
                return [$list, !$behind && $this->areEnough(array_keys($items))];
            }
            $items = array_diff_key($items, $behind) + $this->replace($behind, new Item($text));
        }
    }

    /**
     * Writes the list where it has not changed since it was read.
     *
     * @param array<?Item> $items by witness
     * @return array<?Item> what each has now, without those that failed or refused
     */
    private function replace(array $items, Item $new): array
    {
        $adds = $swaps = $results = $changed = [];
        foreach ($items as $server => $old) {
            if ($old) {
                $swaps[$server][Names::LIST] = [$old, $new];
            } else {
                $adds[$server][Names::LIST] = $new;
            }
        }
        $replies = $this->pool->run(Verb::Add, $adds)->byServer + $this->pool->run(Verb::Swap, $swaps)->byServer;
        foreach ($replies as $server => $reply) {
            if ($reply->hits) {
                $results[$server] = $new;
            } elseif ($reply->isConfirmed()) {
                $changed[] = (string) $server;
            }
        }
        return $results + $this->fetch(Verb::Export, $changed);
    }

    /**
     * @param Verb $verb GetBytes, or Export, which also gives the version that a write needs
     * @param list<string> $servers
     * @return array<?Item> by witness that answered
     */
    private function fetch(Verb $verb, array $servers): array
    {
        $items = [];
        $replies = $this->pool->run($verb, array_fill_keys($servers, [Names::LIST => null]));
        foreach ($replies->byServer as $server => $reply) {
            if ($reply->isConfirmed()) {
                $found = $reply->hits[Names::LIST] ?? null;
                $items[$server] = is_string($found) ? new Item($found) : ($found instanceof Item ? $found : null);
            }
        }
        return $items;
    }

    /**
     * @param list<string> $servers
     * @param list<string> $avoided
     * @return list<string>
     */
    private function wellAmong(array $servers, array $avoided): array
    {
        $well = array_values(array_filter($servers, $this->pool->health->isWell(...)));
        $others = $avoided ? array_values(array_diff($well, $avoided)) : [];
        return $others && $this->areEnough($others) ? $others : $well;
    }

    /**
     * @param array<?Item> $items
     * @return list<string>
     */
    private static function texts(array $items): array
    {
        return array_values(array_map(static fn (?Item $item): string => $item->bytes ?? '', $items));
    }
}
