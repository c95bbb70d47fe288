<?php

declare(strict_types=1);

namespace CHash\Adapter\Laravel;

use CHash\Cache\InvalidArgumentException;
use CHash\Cache\Tool\FleetStatus;
use CHash\Cache\Tool\KeyStatus;

/** @internal */
final class StatusCommand extends FleetCommand
{
    /** @var string */
    protected $signature = 'chash:status ' . self::OPTIONS . '
        {--key= : Show which servers should have this key, and which do}
        {--lock= : The same for a lock}
        {--session= : The same for the session with this id}';
    /** @var string */
    protected $description = "Show each cache server's health, keys and hit rate, or where one key is";

    public function handle(): int
    {
        $settings = $this->settings();
        $this->checkTakeover();
        $name = $this->wantedName();
        $scope = $this->scope($settings);
        $status = $name === null ? new FleetStatus($settings, $scope) : new KeyStatus($settings, $scope, $name);
        if ($this->option('json')) {
            $this->json($status->toArray());
        } else {
            $this->table(array_keys($status->columns()), $status->rows());
            $this->rivalry() && $this->warn("{$this->rivalry()}, so they may seem to lack copies.");
        }
        return $status->isWell() ? 0 : 1;
    }

    /** A bad entry throws here, so that an operator need not learn of it from a page. */
    private function checkTakeover(): void
    {
        $entry = $this->entry();
        if ((new Entry($entry))->previousStore() !== null) {
            $this->laravel->make('cache')->store($entry['store']);
            $this->option('json') || $this->line("It is taking over from '$entry[previous]', which is not shown here.");
        }
        if ($this->configuration()->get('session.driver') === 'chash') {
            $this->laravel->make('session')->driver();
        }
    }

    private function wantedName(): ?string
    {
        $options = ['value' => 'key', 'lock' => 'lock', 'session' => 'session'];
        $given = array_filter(array_map($this->option(...), $options), is_string(...));
        if (count($given) > 1 || in_array('', $given, true)) {
            throw new InvalidArgumentException('Give one of --key, --lock and --session, with a name');
        }
        return $given ? $this->keys()->prefixesOf($this->entry())[key($given)] . current($given) : null;
    }
}
