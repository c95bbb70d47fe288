<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Leasing;

use CHash\Adapter\Laravel\ShardedStore;
use Illuminate\Cache\TagSet;

/**
 * Callers that find no id for a tag agree on one. In Laravel's own set each makes one, and so has its own keys.
 *
 * @internal
 */
final class SharedTagSet extends TagSet
{
    /** @param array<mixed> $names */
    public function __construct(private readonly ShardedStore $sharded, array $names)
    {
        parent::__construct($sharded, $names);
    }

    public function tagId(mixed $name): mixed
    {
        $key = $this->tagKey($name);
        $id = $this->sharded->get($key);
        if ($id) {
            return $id;
        }
        $id = 't' . bin2hex(random_bytes(10));
        return $this->sharded->addForever($key, $id) ? $id : parent::tagId($name);
    }
}
