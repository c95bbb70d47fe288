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
        $footprint = Footprint::of($settings, $entry);
        $sessionStore = $settings->get('session.chash.store') ?: $settings->get('cache.default');
        $others = [];
        foreach ((array) $settings->get('cache.stores') as $name => $store) {
            if (($store['driver'] ?? null) !== 'chash' || !$footprint->meets(Footprint::of($settings, $store))) {
                continue;
            }
            $prefixes = $this->prefixesOf($store);
            $prefixes = array_values($name === $sessionStore ? $prefixes : array_diff_key($prefixes, ['session' => 0]));
            if (self::fleetOf($store) == self::fleetOf($entry)) {
                array_push($this->own, ...$prefixes);
            } else {
                $others[$name] = $prefixes;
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
     * @param array<mixed> $entry
     * @return array<mixed>
     */
    private static function fleetOf(#[\SensitiveParameter] array $entry): array
    {
        $given = array_filter(array_intersect_key($entry, array_flip(self::FLEET_KEYS)));
        return $given + ['protocol' => 'memcached', 'layout' => 'rendezvous', 'copies' => 1];
    }
}
