<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Item;
use CHash\Backend\Verb;
use CHash\Pool\Pool;

/**
 * A host that cannot use a server holds it out. Then no other host brings it back, only for this one to take it out
 * again, and all of them go on using the same stand-ins.
 *
 * @internal
 */
final class Holds
{
    /** memcached counts whole seconds, so this is at least one. A host that makes calls renews it twice as often. */
    private const SECONDS = 2;

    public function __construct(private readonly Pool $pool, private readonly Witnesses $witnesses)
    {
    }

    /** @param list<string> $servers */
    public function hold(array $servers): void
    {
        if ($servers) {
            $holds = array_fill_keys(array_map(Names::hold(...), $servers), new Item($this->host()));
            $this->pool->run(Verb::Set, array_fill_keys($this->witnesses->reachable(), $holds), self::SECONDS);
        }
    }

    /**
     * @param list<string> $servers
     * @return list<string> those that another host holds
     */
    public function heldAmong(array $servers): array
    {
        $names = array_combine(array_map(Names::hold(...), $servers), $servers);
        $groups = $names ? array_fill_keys($this->witnesses->reachable(avoided: $servers), $names) : [];
        $held = [];
        foreach ($this->pool->run(Verb::GetBytes, $groups)->byServer as $reply) {
            $held += array_intersect_key($names, array_diff($reply->hits, [$this->host()]));
        }
        return array_values($held);
    }

    private function host(): string
    {
        $this->pool->memory->add('host', bin2hex(random_bytes(8)));
        return (string) $this->pool->memory->fetch('host');
    }
}
