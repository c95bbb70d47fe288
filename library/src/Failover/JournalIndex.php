<?php

declare(strict_types=1);

namespace CHash\Failover;

/**
 * What the list of outages says of a journal: where its pages are, and which prefixes have missed a write.
 *
 * Released hosts know only a journal's first page. In the list they have its witnesses, and they take none for an
 * overflow. All the rest rides in one more word, which they take for a witness that they cannot use. They drop that
 * word when they write a note, or when they merge two forms of it. So an index that still has it is complete, and one
 * that has lost it is *basic*: just what a released host would know.
 *
 * @internal
 */
final class JournalIndex
{
    private const WORD = '~journal~';
    /** More prefixes than this give way to what they all start with. */
    private const MAX_PREFIXES = 256;

    /**
     * @param array<string, Page> $pages by key, in order
     * @param list<string> $prefixes of the key spaces that have missed a write
     * @param list<string> $cleared those that have missed a clear
     */
    private function __construct(
        public readonly bool $isBasic,
        public readonly array $pages,
        public readonly array $prefixes,
        public readonly array $cleared = [],
        public readonly bool $hasOverflowed = false,
    ) {
    }

    public static function empty(): self
    {
        return new self(false, [], []);
    }

    /** @param list<string> $witnesses those whose first page has every note */
    public static function basic(array $witnesses): self
    {
        $page = Page::first($witnesses);
        return new self(true, $witnesses ? [$page->key() => $page] : [], [''], hasOverflowed: !$witnesses);
    }

    /** @param list<string> $words */
    public static function parse(array $words): self
    {
        $word = current(preg_grep('/^' . self::WORD . '/', $words) ?: []);
        if ($word === false) {
            return self::basic($words);
        }
        $pages = $prefixes = $cleared = [];
        $hasOverflowed = false;
        foreach (explode(';', substr($word, strlen(self::WORD))) as $fact) {
            [$kind, $first, $second] = ($fields = array_map(rawurldecode(...), explode(',', $fact))) + ['', '', ''];
            match ($kind) {
                'page' => $pages[] = new Page((int) $first, (int) $second, array_slice($fields, 3)),
                'prefix' => $prefixes[] = $first,
                'cleared' => $cleared[] = $first,
                default => $hasOverflowed = $hasOverflowed || $kind === 'overflowed',
            };
        }
        return self::of($pages, $prefixes, $cleared, $hasOverflowed);
    }

    /** @return list<string> */
    public function words(): array
    {
        if ($this->isBasic) {
            return $this->witnessesForReleasedHosts();
        }
        $facts = $this->hasOverflowed ? [['overflowed']] : [];
        foreach ($this->pages as $page) {
            $facts[] = ['page', "$page->number", "$page->id", ...$page->witnesses];
        }
        foreach (['prefix' => $this->prefixes, 'cleared' => $this->cleared] as $kind => $prefixes) {
            foreach ($prefixes as $prefix) {
                $facts[] = [$kind, $prefix];
            }
        }
        $texts = array_map(static fn (array $fields) => implode(',', array_map(rawurlencode(...), $fields)), $facts);
        return [...$this->witnessesForReleasedHosts(), self::WORD . implode(';', $texts)];
    }

    /** What two hosts know of it together. The order does not matter. */
    public function merge(self $other): self
    {
        if ($this->isBasic || $other->isBasic) {
            $both = array_intersect($this->witnessesForReleasedHosts(), $other->witnessesForReleasedHosts());
            return self::basic(array_values($both));
        }
        return self::of(
            [...array_values($this->pages), ...array_values($other->pages)],
            [...$this->prefixes, ...$other->prefixes],
            [...$this->cleared, ...$other->cleared],
            $this->hasOverflowed || $other->hasOverflowed,
        );
    }

    public function withPage(Page $page): self
    {
        return $this->merge(self::of([$page]));
    }

    /**
     * @param list<string> $prefixes
     * @param list<string> $cleared
     */
    public function withPrefixes(array $prefixes, array $cleared): self
    {
        return $this->isBasic && !$cleared ? $this : $this->merge(self::of([], $prefixes, $cleared));
    }

    public function overflowed(): self
    {
        return $this->merge(self::of([], hasOverflowed: true));
    }

    public function hasMissedWrites(): bool
    {
        return (bool) $this->prefixes;
    }

    /** @return list<string> none if there is anything that those hosts could not see */
    private function witnessesForReleasedHosts(): array
    {
        $firsts = array_filter($this->pages, static fn (Page $page): bool => $page->isFirst());
        $isAllThere = $firsts && count($firsts) === count($this->pages) && !$this->cleared && !$this->hasOverflowed;
        return $isAllThere ? array_values(array_intersect(...array_column($firsts, 'witnesses'))) : [];
    }

    /**
     * @param list<Page> $pages
     * @param list<string> $prefixes
     * @param list<string> $cleared
     */
    private static function of(
        array $pages,
        array $prefixes = [],
        array $cleared = [],
        bool $hasOverflowed = false,
    ): self {
        $byKey = [];
        foreach ($pages as $page) {
            $known = $byKey[$page->key()] ?? $page;
            $byKey[$page->key()] = $page->on(array_values(array_intersect($known->witnesses, $page->witnesses)));
        }
        ksort($byKey, SORT_NATURAL);
        return new self(false, $byKey, self::shortest($prefixes), self::shortest($cleared), $hasOverflowed);
    }

    /**
     * @param list<string> $prefixes
     * @return list<string> in order, without those that start with another
     */
    private static function shortest(array $prefixes): array
    {
        sort($prefixes, SORT_STRING);
        $kept = [];
        foreach ($prefixes as $prefix) {
            if (!$kept || !str_starts_with($prefix, end($kept))) {
                $kept[] = $prefix;
            }
        }
        return count($kept) > self::MAX_PREFIXES ? [substr($kept[0], 0, strspn($kept[0] ^ end($kept), "\0"))] : $kept;
    }
}
