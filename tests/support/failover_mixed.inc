<?php

/** A fleet that a host on the released package shares with a host on the present one. */

require_once __DIR__ . '/failover.inc';

const PACKAGES = ['released', 'present'];

final class MixedFleet
{
    public readonly LiveFleet $fleet;
    /** The server that has the outages. */
    public readonly string $server;

    private readonly array $hosts;

    public function __construct($client, private readonly int $copies)
    {
        $this->fleet = new LiveFleet($client, 3, hasNetwork: true);
        $this->server = $this->fleet->names[0];
        $this->hosts = ['released' => new Host($this->fleet, isReleased: true), 'present' => new Host($this->fleet)];
    }

    /** That package's host, with a new cache, which knows only what the servers tell it. */
    public function host($package)
    {
        $this->hosts[$package]->start($this->copies);
        return $this->hosts[$package];
    }

    /** Returns keys of the server, which now hold "old". */
    public function fill($count, $prefix)
    {
        $keys = $this->fleet->keysOn([$this->server], $count, $prefix);
        same(true, $this->host('released')->setMultiple(array_fill_keys($keys, 'old')));
        return $keys;
    }

    public function openOutage($package)
    {
        $this->fleet->network->cutOnly($this->server);
        $this->host($package)->get($this->fleet->keysOn([$this->server], 1)[0]);
        same([$this->server], $this->fleet->out(), "the outage that $package opens");
    }

    /** Returns what the host logged. */
    public function bringBack($package)
    {
        $this->fleet->network->mend();
        $this->fleet->expireHolds($this->server);
        $host = $this->host($package);
        callUntil($host, fn () => !$this->fleet->out(), "brought back by $package");
        return $host->logged();
    }

    public function bothRead(array $expected, array $keys, $what)
    {
        foreach (PACKAGES as $package) {
            same($expected, tally($this->host($package), $keys), "$what, read by $package");
        }
    }

    public function noneIsOld(array $keys, $what)
    {
        same(0, $this->fleet->tallyOn($this->server, $keys)['old'] ?? 0, "$what: old values on the server");
        foreach (PACKAGES as $package) {
            same(0, tally($this->host($package), $keys)['old'] ?? 0, "$what: old values read by $package");
        }
    }
}
