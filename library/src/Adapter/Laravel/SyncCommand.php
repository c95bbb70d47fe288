<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Stage;
use CHash\Cache\Tool\Sync;

/** @internal */
final class SyncCommand extends FleetCommand
{
    /** @var string */
    protected $signature = 'chash:sync ' . self::OPTIONS . '
        {--dry-run : Count what would be copied, and write nothing}
        {--prune : Delete keys from servers that own them under neither ring}
        {--rate= : Copy at most this many keys a second}';
    /** @var string */
    protected $description = 'Copy the keys that have not moved yet, or refill a restarted server';

    public function handle(): int
    {
        $settings = $this->settings(Sync::TIMEOUT);
        $rate = $this->option('rate');
        if ($rate !== null && (!is_numeric($rate) || $rate < 1)) {
            throw new InvalidArgumentException('--rate must be at least 1');
        }
        $isDryRun = (bool) $this->option('dry-run');
        if ($settings->rings->stage === Stage::Prepare && !$isDryRun) {
            throw new InvalidArgumentException(
                "Hosts with only the old ring would not delete the copies; deploy 'overlap' first",
            );
        }
        $prunes = (bool) $this->option('prune');
        if ($rivalry = $this->rivalry()) {
            if ($prunes) {
                throw new InvalidArgumentException("$rivalry. --prune would delete them; add --all if it may");
            }
            $this->option('json') || $this->warn("$rivalry. They are copied too, so give it a prefix of its own.");
        }
        $sync = new Sync($settings, $isDryRun, $prunes, rate: (int) $rate, scope: $this->scope($settings));
        $bar = $this->option('json') || !$this->output->isDecorated() ? null : $this->output->createProgressBar();
        $report = $sync->run(static function (int $done, int $total) use ($bar): void {
            $bar?->setMaxSteps(max($done, $total));
            $bar?->setProgress($done);
        });
        $bar?->clear();
        if ($this->option('json')) {
            $this->json($report->toArray());
        } else {
            array_map($this->line(...), $report->lines());
            array_map($this->error(...), $report->problemLines());
        }
        return $report->isComplete() ? 0 : 1;
    }
}
