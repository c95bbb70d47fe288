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

    /**
     * @param list<string> $sessionPrefixes those of session handlers, beside the native handler's
     * @param ?list<string> $prefixes what all other names start with; null if all are the application's
     * @param list<string> $foreignPrefixes those of other caches; of two that a name has, the longer counts
     * @param list<string> $hiddenPrefixes those of caches whose keys and records are not to be looked at
     */
    public function __construct(
        Connector $connector,
        public readonly array $sessionPrefixes = [],
        ?array $prefixes = null,
        array $foreignPrefixes = [],
        private readonly array $hiddenPrefixes = [],
    ) {
        $native = array_filter([KeySpace::ofSessions($connector)->unhashed]);
        $patterns = self::quote($native);
        foreach (self::quote(array_diff($sessionPrefixes, [''])) as $prefix) {
            $patterns[] = "$prefix(?=" . self::SESSION_KEY . '\z)';
        }
        $this->sessions = '/^(?:' . implode('|', $patterns) . ')/';
        foreach ($prefixes ?? [] as $prefix) {
            $longer = array_filter($foreignPrefixes, static fn (string $each): bool => str_starts_with($each, $prefix));
            $patterns[] = ($longer ? '(?!' . implode('|', self::quote($longer)) . ')' : '') . preg_quote($prefix, '/');
        }
        $this->own = $prefixes === null ? null : '/^(?:' . implode('|', $patterns) . ')/';
    }

    /**
     * @template T
     * @param array<T> $byName
     * @return array<T>
     */
    public function withoutHidden(array $byName): array
    {
        if (!$this->hiddenPrefixes) {
            return $byName;
        }
        $hidden = preg_grep('/^(?:' . implode('|', self::quote($this->hiddenPrefixes)) . ')/', array_keys($byName));
        return array_diff_key($byName, array_flip($hidden ?: []));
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
     * @param array<string> $prefixes
     * @return list<string> as patterns, the longest first
     */
    private static function quote(array $prefixes): array
    {
        usort($prefixes, static fn (string $one, string $other): int => strlen($other) - strlen($one));
        return array_map(static fn (string $prefix): string => preg_quote($prefix, '/'), $prefixes);
    }
}
