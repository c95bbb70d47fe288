<?php

declare(strict_types=1);

namespace CHash\Cache\Operation;

use CHash\Pool\Replies;

/**
 * What an operation came to.
 *
 * @internal
 */
enum Outcome
{
    case Done;
    /** The key is not as the operation needs it: a lock is held, or a value exists or is absent. */
    case Conflict;
    /** The servers are well, but an item is too large, unreadable, not a number, or the like. */
    case Refused;
    /** A server failed, or none can say. A write may or may not have happened. */
    case Unknown;

    /** Of requests for which a miss is as good as a hit. */
    public static function after(Replies ...$rounds): self
    {
        $outcome = self::Done;
        foreach ($rounds as $replies) {
            if ($replies->hasFailure()) {
                return self::Unknown;
            }
            $outcome = $replies->hasRefusal() ? self::Refused : $outcome;
        }
        return $outcome;
    }

    /** Of a batch in two parts. */
    public function and(self $other): self
    {
        return $this === self::Done || $other === self::Unknown ? $other : $this;
    }
}
