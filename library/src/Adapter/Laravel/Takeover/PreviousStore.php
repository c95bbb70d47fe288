<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel\Takeover;

use CHash\Adapter\Laravel\Entry;
use CHash\Adapter\Laravel\Footprint;
use Illuminate\Contracts\Config\Repository as Configuration;

/**
 * Checks, by the application's settings alone, that an entry can take over from the store that it names.
 *
 * @internal
 */
final class PreviousStore
{
    public function __construct(private readonly Configuration $settings)
    {
    }

    /** @param array<mixed> $entry */
    public function check(#[\SensitiveParameter] array $entry, string $previous): void
    {
        $this->checkChain($previous, [$entry['store'] ?? null]);
        $old = $this->entryOf($previous);
        $ours = Footprint::of($this->settings, $entry);
        $connection = $old['connection'] ?? 'default';
        if ($old['driver'] === 'redis' && $ours->meets(Footprint::onRedis($this->settings, $old, $connection))) {
            // That store's flush() empties its whole database.
            throw Entry::mistake('options', "needs a 'database' of its own, since it shares a server with '$previous'");
        }
        $theirs = match ($old['driver']) {
            'redis' => Footprint::onRedis($this->settings, $old, $old['lock_connection'] ?? $connection),
            'memcached', 'chash' => Footprint::of($this->settings, $old),
            default => null,
        };
        if ($theirs && $ours->meets($theirs) && $ours->covers($theirs)) {
            $rule = "must not be that of '$previous', or the start of it, since they share a server";
            throw Entry::mistake('prefix', $rule);
        }
    }

    /** @param list<mixed> $earlier the stores that lead to this one */
    private function checkChain(mixed $name, array $earlier): void
    {
        if (in_array($name, $earlier, true)) {
            throw Entry::mistake('previous', "leads back to the store '$name'; it must name another");
        }
        $entry = is_string($name) ? $this->entryOf($name) : [];
        $further = match ($entry['driver'] ?? null) {
            'chash' => array_filter([$entry['previous'] ?? null], is_string(...)),
            'failover' => (array) ($entry['stores'] ?? []),
            default => [],
        };
        foreach (array_filter($further) as $next) {
            $this->checkChain($next, [...$earlier, $name]);
        }
    }

    /** @return array<mixed> */
    private function entryOf(string $name): array
    {
        $entry = $name === 'null' ? ['driver' => 'null'] : $this->settings->get("cache.stores.$name");
        return is_array($entry) && isset($entry['driver'])
            ? $entry
            : throw Entry::mistake('previous', "names the store '$name', which is not in config/cache.php");
    }
}
