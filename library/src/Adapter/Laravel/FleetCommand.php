<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Settings;
use CHash\Cache\Tool\Scope;
use Illuminate\Console\Command;
use Illuminate\Contracts\Config\Repository as Configuration;

/**
 * An artisan command that takes the fleet from a store's entry.
 *
 * @internal
 */
abstract class FleetCommand extends Command
{
    protected const OPTIONS = "{store? : The cache store; by default the default one}
        {--all : Take every key on the servers for the application's, whatever its prefix}
        {--session-prefix=* : The prefix of a CHash\\Session\\Handler on the same cache}
        {--json : Write JSON}";

    /** @param ?float $timeout in place of the entry's, if that is shorter */
    protected function settings(?float $timeout = null): Settings
    {
        $entry = $this->entry();
        $entry['timeout'] = max($entry['timeout'] ?? Settings::TIMEOUT, $timeout ?? 0);
        $log = fn (string $level, string $line) => $this->option('json') || $this->warn($line);
        // What this process learns of the servers is for its report, and not for the host's workers.
        $own = ['failover' => false, 'quorum' => false, 'persistent_id' => null];
        return (new Entry($own + $entry, $log))->settings();
    }

    protected function scope(Settings $settings): Scope
    {
        $sessionPrefixes = array_values(array_map(strval(...), (array) $this->option('session-prefix')));
        if ($this->option('all')) {
            return new Scope($settings->connector, $sessionPrefixes);
        }
        $keys = $this->keys();
        return new Scope($settings->connector, $sessionPrefixes, $keys->own, $keys->foreign);
    }

    protected function keys(): ApplicationKeys
    {
        return new ApplicationKeys($this->configuration(), $this->entry());
    }

    /** Null unless a store with another ring or number of copies has the same prefix there. */
    protected function rivalry(): ?string
    {
        $rival = $this->keys()->rival;
        return $rival === null || $this->option('all')
            ? null
            : "The store '$rival' has the same prefix on these servers, but places its keys otherwise";
    }

    /** @return array<mixed> */
    protected function entry(): array
    {
        $name = $this->argument('store') ?? $this->configuration()->get('cache.default');
        $entry = is_string($name) ? $this->configuration()->get("cache.stores.$name") : null;
        return is_array($entry) && ($entry['driver'] ?? null) === 'chash'
            ? ['store' => $name] + $entry
            : throw new InvalidArgumentException("Name a cache store whose driver is 'chash'");
    }

    protected function configuration(): Configuration
    {
        return $this->laravel->make(Configuration::class);
    }

    /** @param array<mixed> $report */
    protected function json(array $report): void
    {
        $json = json_encode($report, JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
        $this->output->writeln($json, \Symfony\Component\Console\Output\OutputInterface::OUTPUT_RAW);
    }
}
