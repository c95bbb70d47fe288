<?php

declare(strict_types=1);

namespace CHash\Examples;

use CHash\ConsistentHash;

/** A cache that is moving from one placement to another. Without an old ring it is an ordinary cache. */
final class MovingCache
{
    /** @param array<MemcachedConnection> $connections by server name */
    public function __construct(
        private readonly array $connections,
        private readonly ConsistentHash $new,
        private readonly ?ConsistentHash $old = null,
    ) {
    }

    public function get(string $key): ?string
    {
        $value = $this->owner($key)->get($key);
        if ($value === null && ($value = $this->formerOwner($key)?->get($key)) !== null) {
            // add, because a newer value may have been set in the meantime.
            $this->owner($key)->put('add', $key, $value);
        }
        return $value;
    }

    public function set(string $key, string $value): void
    {
        $this->formerOwner($key)?->delete($key);
        $this->owner($key)->put('set', $key, $value);
    }

    /** The old copy goes first, or a read in between would bring it back. */
    public function delete(string $key): void
    {
        $this->formerOwner($key)?->delete($key);
        $this->owner($key)->delete($key);
    }

    private function owner(string $key): MemcachedConnection
    {
        return $this->connections[$this->new->lookup($key)];
    }

    /** Null unless the key has moved. */
    private function formerOwner(string $key): ?MemcachedConnection
    {
        $former = $this->old?->lookup($key);
        return $former === null || $former === $this->new->lookup($key) ? null : $this->connections[$former];
    }
}
