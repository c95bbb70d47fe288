<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Adapter\Laravel\Takeover\TakeoverSessions;
use CHash\Adapter\Laravel\Takeover\TakeoverStore;
use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Stage;
use Illuminate\Contracts\Config\Repository as Configuration;
use Illuminate\Contracts\Container\Container;
use Illuminate\Session\SessionManager;
use SessionHandlerInterface;

/**
 * Reads `chash` in config/session.php.
 *
 * @internal
 */
final class SessionEntry
{
    private const KEYS = ['store', 'previous', 'stage'];

    /** @var array<mixed> */
    private readonly array $entry;
    private readonly Configuration $settings;

    public function __construct(private readonly Container $app, private readonly SessionManager $manager)
    {
        $this->settings = $app->make('config');
        $entry = $this->settings->get('session.chash') ?? [];
        $this->entry = is_array($entry) ? $entry : throw self::mistake('', 'must be an array');
        foreach (array_diff(array_keys($this->entry), self::KEYS) as $key) {
            throw self::mistake(".$key", "is unknown; there are 'store', 'previous' and 'stage'");
        }
    }

    public function handler(): SessionHandlerInterface
    {
        $stage = Entry::stageOf($this->entry, static fn (string $rule) => self::mistake('.stage', $rule));
        $previous = ($this->entry['previous'] ?? null) ?: null;
        if ($stage && $previous === null) {
            throw self::mistake('.stage', "needs 'previous'");
        }
        $handler = $this->store()->sessionHandler((int) (60 * (float) $this->settings->get('session.lifetime')));
        return $previous === null
            ? $handler
            : new TakeoverSessions($handler, $this->previous($previous), $stage ?? Stage::Overlap, $this->app);
    }

    private function store(): ShardedStore
    {
        $name = ($this->entry['store'] ?? null) ?: $this->settings->get('cache.default');
        $isOurs = is_string($name) && $this->settings->get("cache.stores.$name.driver") === 'chash';
        $store = $isOurs ? $this->app->make('cache')->store($name)->getStore() : null;
        return match (true) {
            $store instanceof ShardedStore => $store,
            $store instanceof TakeoverStore => $store->sharded(),
            default => throw self::mistake('.store', "must name a cache store whose driver is 'chash'"),
        };
    }

    private function previous(mixed $driver): SessionHandlerInterface
    {
        if (!is_string($driver) || $driver === 'chash') {
            throw self::mistake('.previous', 'must name another session driver');
        }
        try {
            return $this->manager->driver($driver)->getHandler();
        } catch (\InvalidArgumentException $refusal) {
            throw self::mistake('.previous', "cannot be used: {$refusal->getMessage()}");
        }
    }

    private static function mistake(string $key, string $rule): InvalidArgumentException
    {
        return new InvalidArgumentException("The session's 'chash$key' $rule");
    }
}
