<?php

use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use CHash\Cache\Stage;
use CHash\Pool\ProcessMemory;

/** A process that makes random calls, and is started anew when it dies. */
final class Host
{
    /** Set it to deploy: the next call uses a new cache with these Rings. */
    public $rings;
    /** The Rings of the call that is under way. */
    public $running = null;

    /** Makes the Operations from the Settings, for a host on another package. */
    public ?Closure $newOperations = null;

    private object $operations;
    private array $unfinished = [];

    /**
     * @param array $calls the names of the methods to choose from
     * @param ?ProcessMemory $memory stands for APCu, if the host has that
     */
    public function __construct(
        private World $world,
        private History $history,
        public readonly string $name,
        private bool $hasFailover,
        private array $calls,
        private ?ProcessMemory $memory = null,
        private $clock = null,
    ) {
        $this->clock ??= $world->hostClock();
    }

    public function start($meanPause)
    {
        $life = function () use ($meanPause) {
            while (true) {
                Fiber::suspend(World::between(0, 2 * $meanPause));
                if ($this->running !== $this->rings) {
                    $this->running = $this->rings;
                    $settings = $this->world->settings($this->name, $this->rings, $this->hasFailover, $this->clock, $this->memory);
                    $this->operations = $this->newOperations ? ($this->newOperations)($settings) : Operations::of($settings);
                }
                $this->{pick($this->calls)}('k' . mt_rand(1, 12));
            }
        };
        $this->world->spawn($life, function () use ($meanPause) {
            array_map(fn ($key, $value) => $this->history->end($key, $value, false), array_keys($this->unfinished), $this->unfinished);
            $this->history->letGo(spl_object_id($this));
            $this->history->count('deaths');
            [$this->unfinished, $this->running] = [[], null];
            $this->start($meanPause);
        });
    }

    private function get($key)
    {
        $started = $this->world->clock->now();
        $this->history->read($key, $this->operations->get($key, null), $started);
    }

    private function getMany($key)
    {
        $started = $this->world->clock->now();
        foreach ($this->operations->getMany(keys(12, 'k')) as $key => $value) {
            $this->history->read($key, $value, $started);
        }
    }

    /** Where plain clients may share the keys there are no reservations, and so no promise for a computed value. */
    private function remember($key)
    {
        if ($this->running->stage === Stage::Prepare && $this->running->copies === 1 && !$this->hasFailover) {
            return;
        }
        $started = $this->world->clock->now();
        $value = $this->operations->get($key, null);
        $lease = $value === null ? $this->operations->leases()->take($key, pick([0, 0.05, 0.5]), pick([2, 30])) : null;
        if (!$lease || $lease->hasValue) {
            $lease && $this->history->count('waits');
            $this->history->read($key, $value ?? $lease->value, $started);
            return;
        }
        $value = $this->history->compute($key);
        $wasHeld = $lease->isHeld();
        Fiber::suspend(pick([0, 0.002, 0.02, 0.02, World::between(0, $this->hasFailover ? 4 : 0.2)]));
        $isStored = $lease->store($value, pick([null, 600])) === Outcome::Done;
        $wasHeld && $this->history->count($isStored ? 'filled leases' : 'lost leases');
    }

    private function set($key)
    {
        $this->write([$key], fn ($values) => $this->operations->set($values, null));
    }

    private function setMany($key)
    {
        $this->write(array_unique([$key, 'k1', 'k2']), fn ($values) => $this->operations->set($values, 600));
    }

    private function add($key)
    {
        $this->write([$key], fn ($values) => $this->operations->add($key, $values[$key], null));
    }

    private function delete($key)
    {
        $this->write([$key], fn () => $this->operations->delete([$key]));
    }

    private function remove($key)
    {
        $this->write([$key], fn () => $this->operations->remove($key));
    }

    private function touch($key)
    {
        $this->operations->touch($key, 600);
    }

    private function clear($key)
    {
        World::chance(0.03) && $this->write(keys(12, 'k'), fn () => $this->operations->clear());
    }

    private function lock($key)
    {
        [$name, $owner] = ['lock' . mt_rand(1, 2), 'o' . mt_rand()];
        $result = $this->operations->acquireLock($name, $owner, 8);
        if ($result->outcome === Outcome::Done) {
            $this->holdForAWhile($name);
            $this->operations->releaseLock($name, $owner, $result->versions);
        }
    }

    /** add() and delete(), as programs use them for a lock. */
    private function mutex($key)
    {
        if ($this->operations->add('mutex', 'taken', 8)) {
            $this->holdForAWhile('mutex');
            $this->operations->delete(['mutex']);
        }
    }

    /** A key that only this process writes, and that must never be lost. */
    private function login($key)
    {
        [$sessions, $id] = [$this->operations->inSessions(null), "$this->name-$key"];
        static $stored = new WeakMap();
        $known = $stored[$this] ?? [];
        $found = $sessions->findBytes($id);
        if (isset($known[$id]) && $found->value !== $known[$id]) {
            throw new LogicException("a login is lost: $id");
        }
        if (!isset($known[$id]) || World::chance(0.1)) {
            unset($known[$id]);
            $stored[$this] = $known;
            $data = 'data' . mt_rand();
            $stored[$this] = $known + ($sessions->setState($id, $data, 3600, !isset($found->value)) ? [$id => $data] : []);
        }
        $this->history->count('logins');
    }

    private function holdForAWhile($name)
    {
        $this->history->hold($name, spl_object_id($this));
        Fiber::suspend(World::between(0, 0.05));
        $this->history->letGo(spl_object_id($this));
    }

    private function write(array $keys, Closure $write)
    {
        $values = $this->unfinished = array_combine($keys, array_map($this->history->begin(...), $keys));
        $isConfirmed = $write($values);
        $this->unfinished = [];
        array_map(fn ($key) => $this->history->end($key, $values[$key], $isConfirmed), $keys);
    }
}
