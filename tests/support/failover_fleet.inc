<?php

/** Real servers that a test can pause, cut off and look into. */

use CHash\ConsistentHash;

final class LiveFleet
{
    private const CLOSED = 3;

    public readonly string $protocol;
    /** The servers as hosts know them. With a network, these are its addresses. */
    public readonly array $names;
    public readonly ConsistentHash $ring;
    public readonly ?Network $network;

    /** Both by name. */
    private readonly array $servers;
    private array $paused = [];

    public function __construct(public readonly string $client, int $count, bool $hasNetwork = false)
    {
        $servers = serversFor($client, $count);
        $this->protocol = $client === 'memcached' ? 'memcached' : 'redis';
        $this->network = $hasNetwork ? new Network() : null;
        $addresses = array_keys($servers);
        $this->names = $hasNetwork ? $this->network->connect($addresses) : $addresses;
        $this->servers = array_combine($this->names, $servers);
        $this->ring = ringOf($this->names);
    }

    /** A new host with failover. It has a ring of its own unless it is given one. */
    public function cache(?ConsistentHash $ring = null, ...$arguments)
    {
        return cacheOn($this->client, $ring ?? clone $this->ring, ...$arguments + ['failover' => true]);
    }

    /** Keys whose copies are on just these servers, in any order, whatever is marked down. */
    public function keysOn(array $servers, $count, $prefix = 'k')
    {
        $ring = ringOf($this->names);
        $keys = [];
        for ($number = 1; count($keys) < $count; $number++) {
            if (!array_diff($ring->lookupList("$prefix$number", count($servers)), $servers)) {
                $keys[] = "$prefix$number";
            }
        }
        return $keys;
    }

    public function pause(...$names)
    {
        foreach ($names as $name) {
            $this->servers[$name]->hang();
            $this->paused[$name] = true;
        }
    }

    public function resume(...$names)
    {
        foreach ($names as $name) {
            $this->servers[$name]->resume();
            unset($this->paused[$name]);
        }
    }

    public function kill($name)
    {
        $this->servers[$name]->stop(signal: 9);
        $this->paused[$name] = true;
    }

    /** A plain client. Like all that follows, it does not go through the network. */
    public function plain($name)
    {
        $address = $this->servers[$name]->address;
        return $this->protocol === 'redis' ? connectToRedis($address) : plainMemcached([$address]);
    }

    public function flush($name)
    {
        $this->protocol === 'redis' ? $this->plain($name)->flushAll() : $this->plain($name)->flush();
    }

    /** How often this one server has each value. */
    public function tallyOn($name, array $keys)
    {
        return tally(cacheOn($this->client, ringOf([$this->servers[$name]->address])), $keys);
    }

    /** The names on a server that contain this text. */
    public function namesOn($name, $part)
    {
        $names = $this->protocol === 'redis' ? $this->plain($name)->keys('*') : namesOnMemcached($this->servers[$name]->address);
        return array_values(array_filter($names, fn ($stored) => str_contains($stored, $part)));
    }

    /** The same for all servers that answer, once for each copy. */
    public function namesWith($part)
    {
        return array_merge(...array_map(fn ($name) => $this->namesOn($name, $part), $this->answering()));
    }

    /** The servers with an open outage. Released hosts read the list, so its form cannot change. */
    public function out(?array $witnesses = null)
    {
        $phases = [];
        foreach ($witnesses ?? $this->answering() as $witness) {
            $list = (string) $this->plain($witness)->get('chash:outages');
            preg_match_all('/^(\S+) (\d+) (\d) /m', $list, $lines, PREG_SET_ORDER);
            foreach ($lines as [, $server, $id, $phase]) {
                $server = rawurldecode($server);
                $phases[$server][$id] = max($phases[$server][$id] ?? 0, (int) $phase);
            }
        }
        $isOut = fn ($name) => min($phases[$name] ?? [self::CLOSED]) < self::CLOSED;
        return array_values(array_filter($this->names, $isOut));
    }

    /** Whether every outage is closed, and the repair after it has ended. */
    public function isAtRest()
    {
        return !$this->out() && !$this->namesWith('chash:journal:');
    }

    /** A host that cannot use a server holds it out for two seconds. This saves the wait. */
    public function expireHolds($name)
    {
        foreach ($this->answering() as $witness) {
            $plain = $this->plain($witness);
            $this->protocol === 'redis' ? $plain->del("chash:hold:$name") : $plain->delete("chash:hold:$name");
        }
    }

    private function answering()
    {
        return array_values(array_diff($this->names, array_keys($this->paused)));
    }
}
