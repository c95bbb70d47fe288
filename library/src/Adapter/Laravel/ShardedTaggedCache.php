<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use Illuminate\Cache\TaggedCache;
use Illuminate\Cache\TagSet;

/**
 * Laravel's own reports that a flush has worked, whatever became of the writes that give the tags new ids.
 *
 * @internal
 */
final class ShardedTaggedCache extends TaggedCache
{
    /** @param array<mixed> $names */
    public function __construct(private readonly ShardedStore $sharded, array $names)
    {
        parent::__construct($sharded, new TagSet($sharded, $names));
    }

    public function flush(): bool
    {
        $failures = $this->sharded->failedForevers;
        return parent::flush() && $this->sharded->failedForevers === $failures;
    }
}
