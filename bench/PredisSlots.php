<?php

declare(strict_types=1);

namespace CHash\Bench;

use Predis\Cluster\RedisStrategy;

/** Predis's slot of a key, and a table from slots to servers such as its cluster connection fills. */
final class PredisSlots
{
    private readonly RedisStrategy $strategy;
    /** @var list<string> */
    private readonly array $owners;

    /** @param array<string, array{int, int}> $ranges the first and last slot of each server, ascending */
    public function __construct(array $ranges)
    {
        $this->strategy = new RedisStrategy();
        $parts = [];
        foreach ($ranges as $server => [$first, $last]) {
            $parts[] = array_fill(0, $last - $first + 1, $server);
        }
        $this->owners = array_merge(...$parts);
    }

    public function get(string $key): string
    {
        return $this->owners[(int) $this->strategy->getSlotByKey($key)];
    }
}
