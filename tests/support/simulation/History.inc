<?php

/** What the hosts have done, and the promises that their answers must keep. */
final class History
{
    public array $counts = [];

    /** By key and value: when the write started and ended, and whether it was confirmed. */
    private array $writes = [];
    private array $holders = [];
    private int $version = 0;

    /** @param float $grace how long after a write an older value may still be read */
    public function __construct(private World $world, private float $grace)
    {
    }

    public function count($what)
    {
        $this->counts[$what] = ($this->counts[$what] ?? 0) + 1;
    }

    /** Returns the value to write. A delete is a write whose value is never read. */
    public function begin($key)
    {
        $this->writes[$key]['v' . ++$this->version] = [$this->world->clock->now(), INF, false];
        return "v$this->version";
    }

    public function end($key, $value, $isConfirmed)
    {
        $this->writes[$key][$value] = [$this->writes[$key][$value][0], $this->world->clock->now(), $isConfirmed];
        $this->count($isConfirmed ? 'writes' : 'failed writes');
    }

    /**
     * A value that is computed now. Any write of its key that starts later has changed the source, so this one is as
     * old as if it had been written at this moment.
     */
    public function compute($key)
    {
        $value = $this->begin($key);
        $this->writes[$key][$value][1] = $this->world->clock->now();
        $this->count('computations');
        return $value;
    }

    public function read($key, $value, $started)
    {
        $this->count($value === null ? 'misses' : 'hits');
        if ($value === null) {
            return;
        }
        $ended = ($this->writes[$key][$value] ?? throw new LogicException("$key has $value, which was never written"))[1];
        foreach (array_reverse($this->writes[$key]) as $later => [$start, $end, $isConfirmed]) {
            if ($start <= $ended) {
                return;
            }
            if ($isConfirmed && $end + $this->grace < $started) {
                throw new LogicException(sprintf('stale read: %s has %s, %.3F s after %s', $key, $value, $started - $end, $later));
            }
        }
    }

    public function hold($lock, $host)
    {
        isset($this->holders[$lock]) && throw new LogicException("$lock is granted twice");
        $this->holders[$lock] = $host;
        $this->count('locks');
    }

    public function letGo($host)
    {
        $this->holders = array_diff($this->holders, [$host]);
    }
}
