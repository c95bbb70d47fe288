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

    /** Options that change a value's bytes, and not its place. */
    private const FORM_OPTIONS = ['serializer' => true, 'compression' => true];

    /** @var list<string> the prefixes of the values, locks and sessions of all the stores on the same fleet */
    public array $own = [];
    /** @var list<string> those of the stores that place their keys otherwise, on some of the same servers */
    public array $foreign = [];
    /** One of those whose keys cannot be told from the own. */
    public ?string $rival = null;

    /** @param array<mixed> $entry */
    public function __construct(private readonly Configuration $settings, #[\SensitiveParameter] array $entry)
    {
        $others = [];
        foreach (array_filter((array) $settings->get('cache.stores'), is_array(...)) as $name => $store) {
            if (($store['driver'] ?? null) === 'chash' && self::placementOf($store) == self::placementOf($entry)) {
                array_push($this->own, ...$this->usedPrefixesOf((string) $name, $store));
            } else {
                $others[$name] = $this->seenBy($entry, (string) $name, $store);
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
     * @param array<mixed> $store
     * @return list<string>
     */
    private function usedPrefixesOf(string $name, #[\SensitiveParameter] array $store): array
    {
        if ($store['driver'] !== 'chash') {
            return [Footprint::prefixOf($this->settings, $store)];
        }
        $hasSessions = $name === ($this->settings->get('session.chash.store') ?: $this->settings->get('cache.default'));
        return array_values(array_diff_key($this->prefixesOf($store), $hasSessions ? [] : ['session' => null]));
    }

    /**
     * Another store's prefixes, as this one's connections see them on the servers that the two share.
     *
     * @param array<mixed> $entry
     * @param array<mixed> $other
     * @return list<string>
     */
    private function seenBy(
        #[\SensitiveParameter] array $entry,
        string $name,
        #[\SensitiveParameter] array $other,
    ): array {
        $seen = [];
        foreach ($this->footprintsOf($entry) as $ours) {
            foreach (array_filter($this->footprintsOf($other), $ours->meets(...)) as $theirs) {
                foreach ($this->usedPrefixesOf($name, $other) as $prefix) {
                    $seen[] = $ours->sees($theirs, $prefix);
                }
            }
        }
        return array_values(array_filter($seen, is_string(...)));
    }

    /**
     * @param array<mixed> $store
     * @return list<Footprint>
     */
    private function footprintsOf(#[\SensitiveParameter] array $store): array
    {
        $onRedis = fn (string $connection): Footprint => Footprint::onRedis($this->settings, $store, $connection);
        $connection = $store['connection'] ?? 'default';
        return match ($store['driver'] ?? null) {
            'chash', 'memcached'
                => array_map(fn (array $fleet) => Footprint::of($this->settings, $fleet), self::fleetsOf($store)),
            'redis' => [$onRedis($connection), $onRedis($store['lock_connection'] ?? $connection)],
            default => [],
        };
    }

    /**
     * @param array<mixed> $entry
     * @return list<array<mixed>> its own, and the one that it is resized from
     */
    private static function fleetsOf(#[\SensitiveParameter] array $entry): array
    {
        if (!is_array($entry['previous'] ?? null)) {
            return [$entry];
        }
        $given = array_filter($entry['previous'], static fn (mixed $value): bool => $value !== null);
        return [$entry, $given + array_diff_key($entry, ['layout' => null])];
    }

    /**
     * @param array<mixed> $entry
     * @return array<mixed>
     */
    private static function placementOf(#[\SensitiveParameter] array $entry): array
    {
        $placement = [];
        foreach (self::fleetsOf($entry) as $fleet) {
            $fleet['options'] = array_diff_key((array) ($fleet['options'] ?? []), self::FORM_OPTIONS);
            $given = array_filter(array_intersect_key($fleet, array_flip(self::FLEET_KEYS)));
            $placement[] = $given + ['protocol' => 'memcached', 'layout' => 'rendezvous', 'copies' => 1];
        }
        return [$placement, isset($placement[1]) ? $entry['stage'] ?? null : null];
    }
}
