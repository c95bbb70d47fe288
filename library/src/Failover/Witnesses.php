<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Location;
use CHash\Pool\Pool;

/**
 * The servers that keep the list of outages. Each has the whole list, so two hosts need to share only one of them.
 *
 * @internal
 */
final class Witnesses
{
    private const LIST = Location::OURS . 'outages';
    private const HOLD = Location::OURS . 'hold:';
    /** memcached counts whole seconds, so this is at least one. A host that makes calls renews it twice as often. */
    private const HOLD_SECONDS = 2;
    private const TRIES = 5;

    public function __construct(private readonly Pool $pool, private readonly Roster $roster)
    {
    }

    /** @return list<string> */
    public function reachable(): array
    {
        return array_values(array_filter(
            $this->roster->witnesses(),
            fn (string $server): bool => $this->roster->mayUse($server)
                && ($this->pool->health->isWell($server) || $this->pool->probeIfDue($server)),
        ));
    }

    /** What the witnesses have together; null if none answers. It writes nothing. */
    public function read(): ?OutageList
    {
        $texts = $this->fetch(self::LIST);
        return $texts ? OutageList::parse(implode("\n", array_unique(array_filter($texts)))) : null;
    }

    /**
     * Merges what the host knows with what the witnesses have, and brings them up to date.
     *
     * @param bool $mustBeStored whether it fails if no witness has the result
     * @return ?OutageList null if it failed
     */
    public function exchange(OutageList $list, bool $mustBeStored = false): ?OutageList
    {
        $texts = $this->fetch(self::LIST);
        foreach (array_unique($texts) as $text) {
            $list = $list->merge(OutageList::parse($text));
        }
        $behind = array_diff($texts, [$list->text()]);
        $isStored = count($behind) < count($texts);
        for ($try = 0; $behind && $try < self::TRIES; $try++) {
            [$list, $behind, $stored] = $this->update($list, $behind);
            $isStored = $isStored || $stored;
        }
        return $texts && ($isStored || !$mustBeStored) ? $list : null;
    }

    /**
     * Says that this host still cannot use the server. Then no other host brings it back, and all of them go on
     * using the same stand-ins.
     */
    public function hold(string $server, string $host): void
    {
        $groups = array_fill_keys($this->reachable(), [self::HOLD . $server => new Item($host)]);
        $this->pool->run(Verb::Set, $groups, self::HOLD_SECONDS);
    }

    public function isHeldByAnother(string $server, string $host): bool
    {
        return (bool) array_diff($this->fetch(self::HOLD . $server), ['', $host]);
    }

    /** @return array<string> by witness that answered; empty where it has none */
    private function fetch(string $name): array
    {
        $texts = [];
        $groups = array_fill_keys($this->reachable(), [$name => null]);
        foreach ($this->pool->run(Verb::GetBytes, $groups)->byServer as $server => $reply) {
            if ($reply->isConfirmed()) {
                $texts[$server] = is_string($reply->hits[$name] ?? null) ? $reply->hits[$name] : '';
            }
        }
        return $texts;
    }

    /**
     * Writes the list where it has not changed since it was read.
     *
     * @param array<mixed> $servers by name
     * @return array{OutageList, array<true>, bool} the list, the servers to try again, and whether any has it now
     */
    private function update(OutageList $list, array $servers): array
    {
        $found = [];
        $groups = array_map(static fn (): array => [self::LIST => null], $servers);
        foreach ($this->pool->run(Verb::Export, $groups)->byServer as $server => $reply) {
            if ($reply->isConfirmed()) {
                $found[$server] = $reply->hits[self::LIST] ?? null;
                $list = $list->merge(OutageList::parse($found[$server]->bytes ?? ''));
            }
        }
        $item = new Item($list->text());
        $adds = $swaps = $again = [];
        foreach ($found as $server => $old) {
            $old ? $swaps[$server][self::LIST] = [$old, $item] : $adds[$server][self::LIST] = $item;
        }
        $isStored = false;
        $replies = $this->pool->run(Verb::Add, $adds)->byServer + $this->pool->run(Verb::Swap, $swaps)->byServer;
        foreach ($replies as $server => $reply) {
            $isStored = $isStored || $reply->hits;
            if ($reply->isConfirmed() && !$reply->hits) {
                $again[$server] = true;
            }
        }
        return [$list, $again, $isStored];
    }
}
