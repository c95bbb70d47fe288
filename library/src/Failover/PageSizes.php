<?php

declare(strict_types=1);

namespace CHash\Failover;

use CHash\Backend\Protocol;

/**
 * How large a journal's pages grow.
 *
 * In a full memcached, pages of one size would share a slab of one megabyte, and evict each other from the fifth on.
 * So there the first ten megabytes go through its default classes of size, from large to small, and leave room in each.
 *
 * @internal
 */
final class PageSizes
{
    /** What released hosts allow for their one page. */
    private const LARGEST = 256 << 10;
    /** memcached's classes have these sizes, and each is so much smaller than the last. */
    private const FIRST_CLASS = 252_696;
    private const LAST_CLASS = 8_880;
    private const GROWTH = 1.25;
    /** An item also holds its key and a header. */
    private const OVERHEAD = 400;
    private const USED_OF_A_SLAB = 850_000;
    /** Enough for 100,000 keys of 250 bytes with their stand-ins. */
    private const LARGE_PAGES = 160;

    /** @var list<int> those that come before the large pages */
    private array $first = [];

    public function __construct(Protocol $protocol)
    {
        if (!$protocol->hasSlabs()) {
            return;
        }
        $this->first = [self::LARGEST];
        for ($class = self::FIRST_CLASS; $class >= self::LAST_CLASS; $class /= self::GROWTH) {
            // An append needs one more place for a moment.
            $pages = (int) (self::USED_OF_A_SLAB / $class) - 1;
            array_push($this->first, ...array_fill(0, $pages, (int) $class - self::OVERHEAD));
        }
    }

    public function of(int $number): int
    {
        return $this->first[$number] ?? self::LARGEST;
    }

    /** The bytes of all the pages that have a lower number. */
    public function before(int $number): int
    {
        return array_sum(array_slice($this->first, 0, $number)) + max(0, $number - count($this->first)) * self::LARGEST;
    }

    public function total(): int
    {
        return $this->before(count($this->first) + self::LARGE_PAGES);
    }

    public function allows(int $number): bool
    {
        return $number < count($this->first) + self::LARGE_PAGES;
    }
}
