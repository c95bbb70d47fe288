<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Settings;
use Illuminate\Console\Command;
use Illuminate\Contracts\Config\Repository as Configuration;

/**
 * An artisan command that takes the fleet from a store's entry.
 *
 * @internal
 */
abstract class FleetCommand extends Command
{
    /** @param ?float $timeout in place of the entry's, if that is shorter */
    protected function settings(?float $timeout = null): Settings
    {
        $settings = $this->laravel->make(Configuration::class);
        $name = $this->argument('store') ?? $settings->get('cache.default');
        $entry = is_string($name) ? $settings->get("cache.stores.$name") : null;
        if (!is_array($entry) || ($entry['driver'] ?? null) !== 'chash') {
            throw new InvalidArgumentException("Name a cache store whose driver is 'chash'");
        }
        $entry['timeout'] = max($entry['timeout'] ?? Settings::TIMEOUT, $timeout ?? 0);
        $log = fn (string $level, string $line) => $this->option('json') || $this->warn($line);
        // What this process learns of the servers is for its report, and not for the host's workers.
        $own = ['failover' => false, 'quorum' => false, 'persistent_id' => null, 'store' => $name];
        return (new Entry($own + $entry, $log))->settings();
    }

    /** @param array<mixed> $report */
    protected function json(array $report): void
    {
        $json = json_encode($report, JSON_THROW_ON_ERROR | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE);
        $this->output->writeln($json, \Symfony\Component\Console\Output\OutputInterface::OUTPUT_RAW);
    }
}
