<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\Tool\FleetStatus;

/** @internal */
final class StatusCommand extends FleetCommand
{
    /** @var string */
    protected $signature = 'chash:status {store? : The cache store; by default the default one} {--json : Write JSON}';
    /** @var string */
    protected $description = "Show each cache server's health, keys and hit rate";

    public function handle(): int
    {
        $status = new FleetStatus($this->settings());
        $this->option('json') ? $this->json($status->toArray()) : $this->table(FleetStatus::COLUMNS, $status->rows());
        return $status->isWell() ? 0 : 1;
    }
}
