<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use Illuminate\Contracts\Config\Repository as Configuration;

/**
 * Which keys on a store's servers follow that store's ring and copies, by the application's settings.
 *
 * @internal
 */
final class ApplicationKeys
{
    /** Stores that agree in these have their keys in the same places. */
    private const FLEET_KEYS = ['protocol', 'servers', 'layout', 'copies', 'options'];

    /** @var list<string> the prefixes of the values, locks and sessions of all the stores on the same fleet */
    public array $own = [];
    /** @var list<string> those of the stores that place their keys otherwise, on some of the same servers */
    public array $foreign = [];
    /** One of those whose keys cannot be told from the own. */
    public ?string $rival = null;

    /** @param array<mixed> $entry */
    public function __construct(private readonly Configuration $settings, #[\SensitiveParameter] array $entry)
    {
        $sessionStore = $settings->get('session.chash.store') ?: $settings->get('cache.default');
        $others = [];
        foreach ((array) $settings->get('cache.stores') as $name => $store) {
            if (($store['driver'] ?? null) !== 'chash') {
                continue;
            }
            $prefixes = $this->prefixesOf($store);
            $prefixes = array_values($name === $sessionStore ? $prefixes : array_diff_key($prefixes, ['session' => 0]));
            if (self::placementOf($store) == self::placementOf($entry)) {
                array_push($this->own, ...$prefixes);
            } else {
                $others[$name] = $this->seenBy($entry, $store, $prefixes);
            }
        }
        foreach ($others as $name => $prefixes) {
            $this->rival ??= array_intersect($prefixes, $this->own) ? (string) $name : null;
            array_push($this->foreign, ...array_diff($prefixes, $this->own));
        }
    }

    /**
     * @param array<mixed> $entry
     * @return array{value: string, lock: string, session: string}
     */
    public function prefixesOf(#[\SensitiveParameter] array $entry): array
    {
        $prefix = Footprint::prefixOf($this->settings, $entry);
        return (new Entry($entry, static fn () => null))->store($prefix)->prefixes();
    }

    /**
     * Another store's prefixes, as this one's connections see them on the servers that the two share.
     *
     * @param array<mixed> $entry
     * @param array<mixed> $other
     * @param list<string> $prefixes
     * @return list<string>
     */
    private function seenBy(
        #[\SensitiveParameter] array $entry,
        #[\SensitiveParameter] array $other,
        array $prefixes,
    ): array {
        $seen = [];
        foreach (self::fleetsOf($entry) as $ours) {
            $start = Footprint::connectionPrefixOf($ours);
            foreach (self::fleetsOf($other) as $theirs) {
                $meets = Footprint::of($this->settings, $ours)->meets(Footprint::of($this->settings, $theirs));
                foreach ($meets ? $prefixes : [] as $prefix) {
                    $whole = Footprint::connectionPrefixOf($theirs) . $prefix;
                    str_starts_with($whole, $start) && $seen[] = substr($whole, strlen($start));
                }
            }
        }
        return $seen;
    }

    /**
     * @param array<mixed> $entry
     * @return list<array<mixed>> its own, and the one that it is resized from
     */
    private static function fleetsOf(#[\SensitiveParameter] array $entry): array
    {
        $inherited = array_diff_key($entry, ['layout' => null]);
        return is_array($entry['previous'] ?? null) ? [$entry, $entry['previous'] + $inherited] : [$entry];
    }

    /**
     * @param array<mixed> $entry
     * @return array<mixed>
     */
    private static function placementOf(#[\SensitiveParameter] array $entry): array
    {
        $placement = [];
        foreach (self::fleetsOf($entry) as $fleet) {
            $given = array_filter(array_intersect_key($fleet, array_flip(self::FLEET_KEYS)));
            $placement[] = $given + ['protocol' => 'memcached', 'layout' => 'rendezvous', 'copies' => 1];
        }
        return [$placement, isset($placement[1]) ? $entry['stage'] ?? null : null];
    }
}
