<?php

declare(strict_types=1);

namespace CHash\Cache\Tool;

use CHash\Backend\Connector;
use CHash\Cache\KeySpace;

/**
 * What an operator has said of the application's keys: which names on the servers are its own, and which are sessions.
 *
 * @internal
 */
final class Scope
{
    /** What a session's id, or the key of its lock, looks like under either protocol. */
    public const SESSION_KEY = '(?:lock\.)?[A-Za-z0-9,-]+(?:_LOCK)?';

    private readonly string $sessions;
    private readonly ?string $own;
    private readonly ?string $hidden;

    /**
     * @param list<string> $sessionPrefixes those of session handlers, beside the native handler's
     * @param ?list<string> $prefixes what all other names start with; null if all are the application's
     * @param list<string> $foreignPrefixes those of other caches; of two that a name has, the longer counts
     * @param list<string> $hiddenPrefixes those of caches whose keys and records are not to be looked at, but for the
     *     sessions under a longer prefix
     */
    public function __construct(
        Connector $connector,
        public readonly array $sessionPrefixes = [],
        ?array $prefixes = null,
        array $foreignPrefixes = [],
        array $hiddenPrefixes = [],
    ) {
        $native = array_filter([KeySpace::ofSessions($connector)->unhashed]);
        $patterns = self::quote($native);
        foreach (self::quote(array_diff($sessionPrefixes, [''])) as $prefix) {
            $patterns[] = "$prefix(?=" . self::SESSION_KEY . '\z)';
        }
        $this->sessions = '/^(?:' . implode('|', $patterns) . ')/';
        foreach ($prefixes ?? [] as $prefix) {
            $patterns[] = self::unlessLonger($prefix, $foreignPrefixes);
        }
        $this->own = $prefixes === null ? null : '/^(?:' . implode('|', $patterns) . ')/';

        $shown = array_diff([...$native, ...$sessionPrefixes], $hiddenPrefixes);
        $hidden = array_map(static fn (string $prefix): string => self::unlessLonger($prefix, $shown), $hiddenPrefixes);
        $this->hidden = $hidden ? '/^(?:' . implode('|', $hidden) . ')/' : null;
    }

    public function hidesAny(): bool
    {
        return $this->hidden !== null;
    }

    /**
     * @template T
     * @param array<T> $byName
     * @return array<T>
     */
    public function withoutHidden(array $byName): array
    {
        return $this->hidden === null
            ? $byName
            : array_diff_key($byName, array_flip(preg_grep($this->hidden, array_keys($byName)) ?: []));
    }

    /**
     * @param array<int|string> $names
     * @return list<int|string>
     */
    public function ownAmong(array $names): array
    {
        return array_values($this->own === null ? $names : (preg_grep($this->own, $names) ?: []));
    }

    /**
     * @param list<int|string> $names
     * @return list<string> the part of each that is hashed
     */
    public function keysOf(array $names): array
    {
        return preg_replace($this->sessions, '', $names);
    }

    /**
     * A pattern for the names that have the prefix, and no rival that starts with it.
     *
     * @param array<string> $rivals
     */
    private static function unlessLonger(string $prefix, array $rivals): string
    {
        $longer = array_filter($rivals, static fn (string $rival): bool => str_starts_with($rival, $prefix));
        return ($longer ? '(?!' . implode('|', self::quote($longer)) . ')' : '') . preg_quote($prefix, '/');
    }

    /**
     * @param array<string> $prefixes
     * @return list<string> as patterns, the longest first
     */
    private static function quote(array $prefixes): array
    {
        usort($prefixes, static fn (string $one, string $other): int => strlen($other) - strlen($one));
        return array_map(static fn (string $prefix): string => preg_quote($prefix, '/'), $prefixes);
    }
}
