<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached\Twin;

use CHash\Backend\Item;
use CHash\Backend\Memcached\Codec;
use CHash\Backend\Memcached\Versions;

/**
 * A key's two items as they were read, and the rule that says which of them counts:
 *
 * - An unmarked item was written by a client that knows only that name. It counts before a marked one.
 * - Of two unmarked items the later counts. A server's versions grow with each write to any key.
 * - A marked item whose twin is gone has been deleted.
 *
 * @internal
 */
final class Pair
{
    /** Either item may be a reservation. */
    public function __construct(
        public readonly ?Item $digest,
        public readonly ?Item $plain,
        private readonly Marks $marks,
    ) {
    }

    public function hasValue(): bool
    {
        return self::value($this->digest) !== null;
    }

    /**
     * @param bool $wasWritten whether we have just written the digest. Otherwise it is never marked, since it may be a
     *     released host's lock, which that host would no longer know for its own.
     */
    public function nextStep(bool $wasWritten): Step
    {
        $digest = self::value($this->digest);
        $plain = self::value($this->plain);
        if (!Versions::isKnown(($digest ?? $plain)?->version)) {
            return Step::None;
        }
        $isPlainMarked = $plain && $plain->hasContentOf($this->marks->onPlain($plain));
        if (!$digest) {
            return $isPlainMarked ? Step::DeletePlain : Step::CopyToDigest;
        }
        $isMarked = $digest->hasContentOf($this->marks->onDigest($digest));
        $isClaim = $digest->hasContentOf($this->marks->asClaim($digest));
        // The add may get the plain name yet, whatever we have read there.
        if ($isClaim && (!$plain || !$wasWritten)) {
            return Step::None;
        }
        if ($isMarked && !$plain) {
            return Step::DeleteDigest;
        }
        if ($plain && !$isPlainMarked) {
            return match (true) {
                $isMarked, $isClaim, (int) $plain->version > (int) $digest->version => Step::CopyToDigest,
                $wasWritten => Step::CopyToPlain,
                default => Step::DeleteOlderPlain,
            };
        }
        $areTwins = $isMarked && $plain->hasContentOf($this->marks->onPlain($digest));
        return $wasWritten && !$areTwins ? Step::CopyToPlain : Step::None;
    }

    /** Whether the digest alone gives the right answer. */
    public function isDigestRight(): bool
    {
        return !in_array($this->nextStep(false), [Step::CopyToDigest, Step::DeleteDigest], true);
    }

    private static function value(?Item $item): ?Item
    {
        return $item && $item->flags >> 16 !== Codec::RESERVED ? $item : null;
    }
}
