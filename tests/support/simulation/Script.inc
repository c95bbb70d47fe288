<?php

use CHash\Backend\Item;
use CHash\Backend\Protocol;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;
use CHash\Cache\Operation\Outcome;
use CHash\Cache\Operations;
use CHash\Cache\Settings;
use CHash\ConsistentHash;
use CHash\Failover\OutageList;
use CHash\Layout;
use CHash\Tests\ManualClock;
use CHash\Tests\MemoryConnector;
use CHash\Tests\MemoryServer;

/** Servers a, b, c and so on, in memory. A test says just when each host acts, and where one is interrupted. */
final class Script
{
    public readonly ManualClock $clock;
    public array $servers = [];
    public array $log = [];
    /** Each is a host, a server and a Request. */
    public array $requests = [];
    /** By server, the seconds that a request takes. */
    public array $delays = [];
    /** The servers that refuse every change. */
    public array $readOnly = [];

    private readonly ConsistentHash $ring;
    private ?ConsistentHash $previous = null;
    private array $hosts = [];
    private array $cuts = [];
    private array $interruptions = [];

    public function __construct(
        private int $copies = 1,
        int $servers = 4,
        private Protocol $protocol = Protocol::Memcached,
        private bool $quorum = false,
    ) {
        $this->clock = new ManualClock();
        for ($name = 'a'; count($this->servers) < $servers; $name = self::after($name)) {
            $this->servers[$name] = new MemoryServer($this->clock);
        }
        $this->ring = new ConsistentHash(array_keys($this->servers), Layout::rendezvous());
    }

    /** It is made at its first use, and then knows only what the servers tell it. */
    public function host($name): Operations
    {
        $network = fn ($server, $request) => $this->deliver($name, $server, $request);
        return $this->hosts[$name] ??= Operations::of(new Settings(
            new MemoryConnector($this->servers, $network, $this->protocol),
            $this->ring,
            $this->copies,
            $this->previous,
            logger: fn ($level, $line) => $this->log[] = $line,
            failover: true,
            quorum: $this->quorum,
            clock: $this->clock,
        ));
    }

    /** The hosts start again, in a resize that has added this server, or with no resize. */
    public function resize($added)
    {
        $this->previous = $added ? (clone $this->ring)->removeServer($added) : null;
        $this->hosts = [];
    }

    /** Keys whose lists of servers start with these. */
    public function keysOn(array $servers, $count, $prefix = 'k')
    {
        for ($keys = [], $number = 0; count($keys) < $count; $number++) {
            if ($this->ring->lookupList("$prefix$number", count($servers)) === $servers) {
                $keys[] = "$prefix$number";
            }
        }
        return $keys;
    }

    public function keyOn(...$servers)
    {
        return $this->keysOn($servers, 1)[0];
    }

    /** The server fails, for one host or for all, and keeps its items. */
    public function cut($server, $host = '*')
    {
        $this->cuts["$host $server"] = true;
    }

    public function mend($server, $host = '*')
    {
        unset($this->cuts["$host $server"]);
    }

    /** Cuts the server off, and has that host open its outage. */
    public function takeOut($server, $host = 'x')
    {
        $this->cut($server);
        $key = $this->keysOn([$server], 1, 'trigger')[0];
        $this->host($host)->get($key, null);
        $this->host($host)->get($key, null);
        expect(true, $this->isOut($server), "$server is taken out");
    }

    /** Mends the server, and has that host make calls until it is back. */
    public function bringBack($server, $host = 'x')
    {
        $this->mend($server);
        for ($calls = 0; $calls < 100 && $this->isOut($server); $calls++) {
            $this->idle($host, 0.5);
        }
        expect(false, $this->isOut($server), "$server is out for good");
    }

    /** Time passes, and the host makes a call twice a second. */
    public function idle($host, $seconds)
    {
        for ($passed = 0; $passed < $seconds; $passed += 0.5) {
            $this->clock->sleep(0.501);
            $this->host($host)->getMany([]);
        }
    }

    public function lock($host, $key, $owner = null, $seconds = 3600)
    {
        return $this->host($host)->acquireLock($key, $owner ?? $host, $seconds)->outcome === Outcome::Done;
    }

    /** Runs the function once, just before the host's next such request reaches its server. */
    public function before($host, Verb $verb, $nameStart, Closure $meanwhile)
    {
        $this->interruptions[] = [$host, $verb, $nameStart, $meanwhile];
    }

    /** A script in which an interruption never came has shown nothing. */
    public function end()
    {
        expect(0, count($this->interruptions), 'interruptions that never came');
    }

    /** By id, the latest phase that any server has for each of that server's outages. */
    public function outagesOf($server)
    {
        $phases = [];
        foreach ($this->servers as $each) {
            preg_match_all("/^$server (\\d+) (\\d)/m", $each->items['chash:outages']->bytes ?? '', $lines, PREG_SET_ORDER);
            foreach ($lines as [, $id, $phase]) {
                $phases[$id] = max($phases[$id] ?? 0, (int) $phase);
            }
        }
        return $phases;
    }

    /** Changes the index of that server's latest journal on every witness, as another host would. */
    public function changeIndex($server, Closure $change)
    {
        foreach ($this->servers as $witness) {
            $list = OutageList::parse($witness->items['chash:outages']->bytes ?? '');
            if ($outage = $list->latest($server)) {
                $text = $list->with([$outage->withJournal($change($outage->journal))])->text();
                $witness->answer(new Request(Verb::Set, ['chash:outages' => new Item($text)]));
            }
        }
    }

    public function isOut($server)
    {
        return (bool) array_diff($this->outagesOf($server), [3]);
    }

    public function has($server, $name)
    {
        return isset($this->servers[$server]->items[$name]);
    }

    public function namesWith($part)
    {
        $names = array_merge(...array_map(fn ($server) => array_keys($server->items), array_values($this->servers)));
        return array_values(array_filter($names, fn ($name) => str_contains($name, $part)));
    }

    public function evict($part)
    {
        foreach ($this->servers as $server) {
            $server->items = array_diff_key($server->items, array_flip($this->namesWith($part)));
        }
    }

    private function deliver($host, $server, Request $request)
    {
        foreach ($this->interruptions as $index => [$awaitedHost, $verb, $nameStart, $meanwhile]) {
            $isAwaited = $awaitedHost === $host && $verb === $request->verb;
            if ($isAwaited && str_starts_with((string) array_key_first($request->arguments), $nameStart)) {
                unset($this->interruptions[$index]);
                $meanwhile();
                break;
            }
        }
        $this->requests[] = [$host, $server, $request];
        $this->clock->sleep($this->delays[$server] ?? 0.00001);
        if (isset($this->cuts["* $server"]) || isset($this->cuts["$host $server"])) {
            throw new ServerFailure('it is cut off');
        }
        $isRead = in_array($request->verb, [Verb::Get, Verb::GetBytes, Verb::Export, Verb::Measure, Verb::Version]);
        return in_array($server, $this->readOnly) && !$isRead
            ? new CHash\Backend\Reply([], array_map(fn () => 'it is read-only', $request->arguments))
            : $this->servers[$server]->answer($request);
    }

    private static function after($name)
    {
        return $name[-1] === 'z' ? str_repeat('a', strlen($name) + 1) : substr($name, 0, -1) . chr(ord($name[-1]) + 1);
    }
}

function expect($expected, $actual, $what)
{
    if ($expected !== $actual) {
        throw new LogicException("$what: expected " . json_encode($expected) . ', got ' . json_encode($actual));
    }
}
