<?php

declare(strict_types=1);

namespace CHash\Cache;

use CHash\Backend\Connector;
use CHash\Pool\Location;
use Closure;

/**
 * How the keys of one store, pool or session handler are named on the servers, and which part of a name is hashed.
 *
 * @internal
 */
final class KeySpace
{
    /** Comes after a name on its stand-in, so that clearing a prefix reaches it there too. */
    private const STAND_IN = ':chash:outage:';

    /**
     * @param string $start what the keys start with; it is hashed with the rest of each
     * @param string $unhashed comes before each key on the servers
     * @param ?Closure(string): string $respell the key under which a plain php-memcached client may have stored ours
     */
    public function __construct(
        private readonly string $start = '',
        public readonly string $unhashed = '',
        public readonly ?Closure $respell = null,
    ) {
    }

    /**
     * A session is placed by its bare id.
     *
     * @param ?string $prefix by default the native handler's, unless the connection has that already
     */
    public static function ofSessions(Connector $connector, ?string $prefix = null): self
    {
        $native = $connector->protocol()->sessionPrefix();
        return new self(unhashed: $prefix ?? ($connector->prefix() === $native ? '' : $native));
    }

    public function nameOf(string $key): string
    {
        return $this->unhashed . $key;
    }

    /** What all the names start with. */
    public function prefix(): string
    {
        return $this->unhashed . $this->start;
    }

    /** The prefix to clear for the key's sake. One that does not start as the others do stands for itself. */
    public function prefixOf(string $key): string
    {
        return str_starts_with($key, $this->start) ? $this->prefix() : $this->nameOf($key);
    }

    /** @param list<int> $outages the ids of all the outages that led there, so that no later outage finds the value */
    public function standInName(string $key, array $outages): string
    {
        return $this->nameOf($key) . self::STAND_IN . implode('.', $outages);
    }

    /** A regular expression for the names of the keys that end in this pattern, on their stand-ins too. */
    public static function namesEndingIn(string $ending): string
    {
        return "/$ending(" . self::STAND_IN . '[\d.]+)?\z/';
    }

    /**
     * @param list<int|string> $names
     * @return array<list<int>> by name, the outages of each that is a stand-in's
     */
    public static function standInsAmong(array $names): array
    {
        $outages = [];
        foreach (preg_grep('/' . self::STAND_IN . '[\d.]+\z/', $names) ?: [] as $name) {
            $ids = explode('.', substr((string) strrchr((string) $name, ':'), 1));
            $outages[$name] = array_map(intval(...), $ids);
        }
        return $outages;
    }

    /**
     * @param list<int|string> $names
     * @return array<int|string> by index, those that no key of an application has: stand-ins, digests and bookkeeping
     */
    public static function oursAmong(array $names): array
    {
        return preg_grep('/^' . Location::OURS . '|' . self::STAND_IN . '/', $names) ?: [];
    }
}
