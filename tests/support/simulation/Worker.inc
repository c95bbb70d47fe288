<?php

use CHash\Cache\Settings;
use CHash\Cache\ShardedCache;
use CHash\Session\Handler;

/** What a site has stored, and what of it must survive. */
final class Belongings
{
    /** By session, the number of its last confirmed write. */
    public array $sessions = [];
    /** By counter, the least that it can be. */
    public array $counters = [];
    /** By lock, when its holder's time is up. */
    public array $locks = [];
}

/** A process that serves pages through the public classes, with a new cache for each if it is a web server's. */
final class Worker
{
    private const LOCK_SECONDS = 20;

    public bool $isStopped = false;
    private ShardedCache $cache;
    private array $unfinished = [];
    /** A dead process runs no destructor. */
    private array $handlers = [];

    public function __construct(
        private World $world,
        private History $history,
        private Belongings $belongings,
        private Settings $settings,
        private int $number,
        private bool $keepsItsCache,
    ) {
    }

    public function start($meanPause)
    {
        $life = function () use ($meanPause) {
            $this->cache = $this->newCache();
            while (!$this->isStopped) {
                Fiber::suspend(World::between(0, 2 * $meanPause));
                $this->cache = $this->keepsItsCache ? $this->cache : $this->newCache();
                $this->{pick($this->calls())}();
            }
        };
        $this->world->spawn($life, function () use ($meanPause) {
            array_map(fn ($key, $value) => $this->history->end($key, $value, false), array_keys($this->unfinished), $this->unfinished);
            $this->unfinished = [];
            $this->history->count('deaths');
            $this->start($meanPause);
        });
    }

    /** With one copy, locks and counters start afresh on a stand-in, and so do the locks of sessions. */
    private function calls()
    {
        $state = $this->settings->rings->copies > 1 ? ['visit', 'count', 'lock'] : [];
        return ['read', 'read', 'write', 'delete', 'visit', ...$state];
    }

    private function newCache()
    {
        return new ShardedCache($this->settings->rings->ring, $this->settings);
    }

    private function read()
    {
        $started = $this->world->clock->now();
        foreach ($this->cache->getMultiple([self::key(), self::key()]) as $key => $value) {
            $this->history->read($key, $value, $started);
        }
    }

    private function write($isDelete = false)
    {
        $key = self::key();
        $value = $this->unfinished[$key] = $this->history->begin($key);
        $isConfirmed = $isDelete ? $this->cache->delete($key) : $this->cache->set($key, $value);
        $this->unfinished = [];
        $this->history->end($key, $value, $isConfirmed);
    }

    private function delete()
    {
        $this->write(isDelete: true);
    }

    private function visit()
    {
        $id = array_rand($this->belongings->sessions);
        $confirmed = $this->belongings->sessions[$id];
        $started = $this->world->clock->now();
        $handler = $this->handlers[] = new Handler($this->cache, lockSeconds: self::LOCK_SECONDS, waitSeconds: 0.05);
        $handler->isClosedAfterWrite = true;
        $handler->validateId($id) || throw new LogicException("a login is lost: $id is not valid");
        $data = @$handler->read($id);
        if ($data !== false && (int) $data < $confirmed) {
            throw new LogicException("a login is lost: $id has '$data' after $confirmed");
        }
        if ($data !== false && World::chance(0.5)) {
            @$handler->updateTimestamp($id, $data);
        } elseif ($data !== false && @$handler->write($id, (string) ($data + 1))) {
            // Without the lock, another request may undo this write.
            $hadItsLock = $this->settings->rings->copies > 1 && $this->world->clock->now() - $started < self::LOCK_SECONDS;
            $this->belongings->sessions[$id] = $hadItsLock ? $data + 1 : $confirmed;
        }
        $handler->close();
        array_pop($this->handlers);
        $this->history->count($data === false ? 'failed visits' : 'visits');
    }

    /** Each worker has a counter of its own, which must miss nothing. A shared one must never start afresh. */
    private function count()
    {
        $key = pick(['shared', "own$this->number"]);
        $least = $this->belongings->counters[$key] ??= 0;
        $count = $this->cache->increment($key);
        if ($count !== false && $count <= $least) {
            throw new LogicException("a counter has gone back: $key is $count after $least");
        }
        $this->belongings->counters[$key] += (int) ($count !== false && $key !== 'shared');
        $this->history->count($count === false ? 'failed counts' : 'counts');
    }

    private function lock()
    {
        $name = 'lock' . mt_rand(1, 6);
        $ends = $this->world->clock->now() + self::LOCK_SECONDS;
        $lock = $this->cache->lock($name, self::LOCK_SECONDS);
        if (!$lock) {
            return;
        }
        if (($this->belongings->locks[$name] ?? 0) > $this->world->clock->now()) {
            throw new LogicException("$name is granted twice");
        }
        $this->belongings->locks[$name] = $ends;
        $this->history->count('locks');
        $release = function () use ($lock, $name) {
            unset($this->belongings->locks[$name]);
            $lock->release();
        };
        // Some are held through several outages, by a job that runs beside the pages.
        $holdForLong = function () use ($release) {
            Fiber::suspend(World::between(0, 6));
            $release();
        };
        World::chance(0.2) ? $this->world->spawn($holdForLong) : $release();
    }

    private static function key()
    {
        return 'k' . mt_rand(1, 20);
    }
}
