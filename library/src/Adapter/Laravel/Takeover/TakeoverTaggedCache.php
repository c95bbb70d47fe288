<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use Illuminate\Cache\TaggedCache;

/**
 * Tags during a takeover. Its store is on the tagged caches of both sides, so each names and flushes in its own way.
 *
 * @internal
 */
final class TakeoverTaggedCache extends TaggedCache
{
    public function flush(): bool
    {
        return $this->clear();
    }

    protected function itemKey(mixed $key): mixed
    {
        return $key;
    }
}
