<?php

/** The program of a Network: a proxy on loopback before each server, which counts, delays, holds and cuts. */

require __DIR__ . '/failover_children.inc';

/** One host's connection to one server. */
final class Link
{
    public string $requests = '';
    /** @var list<array{float, string}> each with the time when it is due */
    public array $replies = [];
    public bool $hasReplied = true;

    public function __construct(public readonly string $name, public $host, public $server)
    {
        foreach ([$host, $server] as $socket) {
            stream_set_blocking($socket, false);
            stream_set_read_buffer($socket, 0);
        }
    }
}

final class Proxy
{
    private const CHUNK = 1 << 18;

    /** All by the proxy's own address for a server, which is the name that hosts know. */
    private array $listeners = [];
    private array $targets = [];
    private array $delays = [];
    private array $counts = [];
    private array $patterns = [];

    private array $cut = [];
    /** @var array<int, Link> */
    private array $links = [];
    private ?Link $held = null;

    /** Returns a name for each of the servers. */
    public function connect(array $addresses)
    {
        foreach ($addresses as $address) {
            $listener = stream_socket_server('tcp://127.0.0.1:0', context: self::context());
            $name = stream_socket_get_name($listener, false);
            $this->listeners[$name] = $listener;
            $this->targets[$name] = $address;
        }
        $this->takeCounts();
        return array_keys($this->listeners);
    }

    /** From now on a request to one of these servers is lost, and ends its connection. All others can be reached. */
    public function cutOnly(...$names)
    {
        $this->cut = $names;
    }

    public function mend()
    {
        $this->cut = [];
    }

    /** @param array<string, float> $seconds how late each server's replies are; all others are on time */
    public function delay(array $seconds)
    {
        $this->delays = $seconds;
    }

    /** Keeps back the next request to the server that matches, and all that follows on its connection. */
    public function holdNext($name, $pattern)
    {
        $this->patterns[$name] = $pattern;
    }

    public function isHolding()
    {
        return $this->held !== null;
    }

    public function release()
    {
        $this->held = null;
    }

    /** Loses the request that is kept back, and ends its connection. */
    public function dropHeld()
    {
        $this->held->requests = '';
        stream_socket_shutdown($this->held->host, STREAM_SHUT_RDWR);
        $this->held = null;
    }

    /** For each server, the round trips and the looks at the list of outages since the last call. */
    public function takeCounts()
    {
        $counts = $this->counts;
        $this->counts = array_map(fn () => ['roundTrips' => 0, 'looks' => 0], $this->listeners);
        return $counts;
    }

    public function run()
    {
        while (true) {
            $ready = $this->wait();
            foreach ($this->listeners as $name => $listener) {
                if (in_array($listener, $ready, true)) {
                    $this->accept($name);
                }
            }
            foreach ($this->links as $id => $link) {
                $isOpen = (!in_array($link->host, $ready, true) || $this->readRequest($link))
                    && (!in_array($link->server, $ready, true) || $this->readReply($link));
                $this->write($link);
                if (!$isOpen) {
                    fclose($link->host);
                    fclose($link->server);
                    unset($this->links[$id]);
                }
            }
            if (in_array(STDIN, $ready, true)) {
                answerCall($this);
            }
        }
    }

    private function wait()
    {
        $streams = [STDIN, ...array_values($this->listeners)];
        $hasBacklog = false;
        foreach ($this->links as $link) {
            array_push($streams, $link->host, $link->server);
            $hasBacklog = $hasBacklog || $link->replies || ($link->requests !== '' && $link !== $this->held);
        }
        $none = null;
        stream_select($streams, $none, $none, $hasBacklog ? 0 : 60, 1000);
        return $streams;
    }

    private function accept($name)
    {
        $host = stream_socket_accept($this->listeners[$name]);
        $server = @stream_socket_client("tcp://{$this->targets[$name]}", context: self::context());
        if ($server) {
            $this->links[] = new Link($name, $host, $server);
        }
    }

    private function readRequest(Link $link)
    {
        $bytes = (string) @fread($link->host, self::CHUNK);
        if ($bytes === '' || in_array($link->name, $this->cut, true)) {
            return false;
        }
        $link->requests .= $bytes;
        $this->counts[$link->name]['looks'] += substr_count($bytes, 'chash:outages');
        $this->counts[$link->name]['roundTrips'] += (int) $link->hasReplied;
        $link->hasReplied = false;
        if (isset($this->patterns[$link->name]) && preg_match($this->patterns[$link->name], $bytes)) {
            unset($this->patterns[$link->name]);
            $this->held = $link;
        }
        return true;
    }

    private function readReply(Link $link)
    {
        $bytes = (string) @fread($link->server, self::CHUNK);
        $link->replies[] = [microtime(true) + ($this->delays[$link->name] ?? 0), $bytes];
        return $bytes !== '';
    }

    private function write(Link $link)
    {
        if ($link->requests !== '' && $link !== $this->held) {
            $link->requests = substr($link->requests, (int) @fwrite($link->server, $link->requests));
        }
        while ($link->replies && $link->replies[0][0] <= microtime(true)) {
            [$due, $bytes] = array_shift($link->replies);
            $rest = substr($bytes, (int) @fwrite($link->host, $bytes));
            $link->hasReplied = true;
            if ($rest !== '') {
                array_unshift($link->replies, [$due, $rest]);
                return;
            }
        }
    }

    private static function context()
    {
        return stream_context_create(['socket' => ['tcp_nodelay' => true]]);
    }
}

(new Proxy())->run();
