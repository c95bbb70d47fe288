<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Cache\Routing\Rings;

/**
 * Tells further copies, which a prune must leave, from what a resize has left behind.
 *
 * Both lie on the next server of a key's list. But new servers have left nothing behind, so a resize's leftovers lie
 * only on servers that own none of them. And those of a new layout lie anywhere in the list. Nor does one resize
 * leave a key behind on two servers.
 *
 * @internal
 */
final class ForgottenCopies
{
    private const REMEMBERED_KEYS = 10_000;

    /** @var array<string> by misplaced key, the first server that had it */
    private array $seen = [];
    private int $seenTwice = 0;
    private int $placed = 0;
    private int $misplaced = 0;
    private int $next = 0;
    /** @var array<true> the servers that own a key which the next server has, and those next servers */
    private array $owners = [];
    /** @var array<true> */
    private array $holders = [];

    /** @param Rings $rings with no marks */
    public function __construct(private readonly Rings $rings)
    {
    }

    /** @param list<string> $misplaced keys */
    public function observe(string $server, int $placed, array $misplaced): void
    {
        $copies = $this->rings->copies;
        $this->placed += $placed;
        $this->misplaced += count($misplaced);
        foreach ($misplaced as $key) {
            $this->seenTwice += (int) (($this->seen[$key] ?? $server) !== $server);
            if (count($this->seen) < self::REMEMBERED_KEYS) {
                $this->seen[$key] ??= $server;
            }
            $list = $this->rings->ring->lookupList($key, $copies + 1);
            if (($list[$copies] ?? null) === $server) {
                $this->next++;
                $this->owners[$list[0]] = $this->holders[$server] = true;
            }
        }
    }

    /** How many keys look like further copies; 0 if they look like leftovers. */
    public function count(): int
    {
        $servers = count($this->rings->ring->getServers());
        $hasNearlyEveryKeyOne = $this->next >= 0.9 * $this->placed;
        $exceedsChance = $this->next * $servers >= 1.5 * $this->placed
            || ($servers > 2 && $this->next > 0.8 * $this->misplaced);
        $isMutual = array_intersect_key($this->owners, $this->holders);
        return max($this->seenTwice, $hasNearlyEveryKeyOne || ($isMutual && $exceedsChance) ? $this->next : 0);
    }
}
