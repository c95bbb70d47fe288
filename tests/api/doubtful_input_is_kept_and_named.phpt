--TEST--
Input that was probably not meant keeps its answer and raises one E_DEPRECATED; new layouts refuse it
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

class Pool extends ConsistentHash
{
    public function __construct(array $servers = [])
    {
        parent::__construct(array_merge($servers, []), layout: Layout::ketama());
    }
}

class Configured extends ConsistentHash
{
    public function __construct(array $settings)
    {
        parent::__construct([], $settings['layout']);
    }
}

class Passing extends ConsistentHash
{
    public function __construct(iterable $servers = [], ?Layout $layout = null)
    {
        parent::__construct(array_merge([...$servers], ['extra']), $layout);
        $this->addServer('more', 2);
    }
}

$raised = [];
set_error_handler(function ($level, $message) use (&$raised) {
    $raised[] = $level === E_DEPRECATED ? $message : "level $level";
});
$list = fn ($text) => fn () => ConsistentHash::fromString($text);
$ring = fn ($servers, $layout = 'standard()') => fn () => new ConsistentHash($servers, evaluate("Layout::$layout"));
$doubtful = [
    ...array_map(
        $list,
        [
            '"a:11211,b:11211"',
            "cache-1\t11211\ncache-2\t11212",
            ";cache-0\ncache-1",
            "//a\nb",
            "cache-1,eu-a\ncache-2,eu-b",
            "Machine\n10.0.0.1:11211\n10.0.0.2:11211",
        ],
    ),
    $ring(parse_ini_string("101=1\n102=1\n103=2")),
    $ring([['a:11211', 2]]),
    $ring(explode(',', 'a:11211, b:11211')),
    $ring(["a\n", "b\r\n"]),
    fn () => (new ConsistentHash())->addServer("\u{FEFF}a"),
    ...array_map(
        fn ($server) => $ring([$server], 'memcached()'),
        ['memcached://a:11211', 'a:11211:2', 'a:1,b:1', ['/run/cache-1.sock', 11211], ['a', 0]],
    ),
    $ring([['a', 11211, 1], ['b', 11211, 3], ['a', 11211, 1], ['c', 11211, 2]], 'memcached()'),
    $ring(['/run/a.sock'], 'twemproxy()'),
    $ring(['[::1]:6379'], 'predis()'),
    $ring(['a:080'], 'nginx()'),
    $ring([str_repeat('a', 61)], 'redisArray()'),
    fn () => Pool::fromString('a'),
    fn () => Configured::fromString('a'),
];
foreach ($doubtful as $make) {
    $stored = serialize($made = $make());
    same($made->getServers(), unserialize($stored)->getServers());
    same(1, count($raised));
    echo json_encode($made->getServers(), JSON_UNESCAPED_SLASHES), "\n  ", array_pop($raised), "\n";
}

// The quick test for an ordinary address reads eight bytes at a time.
foreach (range(1, 20) as $length) {
    $host = str_repeat('h', $length);
    foreach (["$host,host:1", "host:1,$host", "host://$host:1", "$host:1:2", "$host?weight=2", "$host:01"] as $name) {
        $raised = [];
        new ConsistentHash([$name], Layout::memcached());
        same(1, count($raised), $name);
    }
}
$raised = [];

$ordinary = [
    ...array_map(
        $list,
        [
            '"a,b" 1',
            'a weight=11211',
            "10.0.0.1:11211\t6000",
            "a,b\nc,d",
            "a:1,b:1\nc:1,d:1",
            "cache-1,cache-2\ncache-3,cache-4",
            'a;b;',
            "localhost\n10.0.0.1",
            "primary\nreplica-1",
            "\"Machine\"\n10.0.0.1",
        ],
    ),
    $ring(['1', '2', '2']),
    $ring([['::1', 11211], ['[::1]', 11211], ['/run/a.sock', 0], 'a'], 'memcached()'),
    $ring(['tcp://a:6379'], 'redisArray()'),
    fn () => Pool::fromString('a', Layout::ketama()),
    fn () => Passing::fromString('a'),
];
foreach ($ordinary as $make) {
    $make();
}
show([$raised, $ring(['a' => '2', 'b' => '0.5'])()->getWeight('b')]);

foreach (
    [
    $ring(['a '], 'rendezvous()'),
    $ring(['a', 'a'], 'memcachedModula()'),
    $ring([['a:1', 2]], 'rendezvous()'),
    $ring(['tcp://a:1?weight=2'], 'redisSessions()'),
    ] as $make
) {
    refusal($make);
}

// A handler that throws leaves the ring as it was.
set_error_handler(fn () => throw new LogicException('stop'));
$made = new ConsistentHash(['a']);
refusal(fn () => $made->addServers(['b', 'c ']));
show($made->getServers());
?>
--EXPECT--
["a:11211,b:11211"]
  Server list, line 1, column 2: "a:11211,b:11211" is read as one server, because of its quotes; take them off, or give it a weight if it is one
["cache-1","cache-2"]
  Server list, line 1, column 1: "cache-1" has a weight that looks like a port; write host:port, or weight= before the number
["cache-0","cache-1"]
  Server list, line 1, column 2: "cache-0" is read as a server, though its line looks like a comment; start a comment with #, or delete the mark
["//a","b"]
  Server list, line 1, column 1: "//a" is read as a server, though its line looks like a comment; start a comment with #, or delete the mark
["cache-1","eu-a","cache-2","eu-b"]
  Server list, line 1, column 9: "eu-a" is read as a server, though it looks like a second column; write one server on each line, with zone= before a zone
["Machine","10.0.0.1:11211","10.0.0.2:11211"]
  Server list, line 1, column 1: "Machine" is read as a server, though it looks like a header; start it with #, or quote it if it is one
["1","2"]
  "1" under the integer key 101 is read as a server's name, though it may be the weight of that key; use addServer() for a numeric name with a weight, or array_values() for a list of names
["a:11211:2"]
  Entry 0 of the servers is read as the server "a:11211:2", though its host has a port already; for a weight, write ["a:11211" => weight] or [host, port, weight]
["a:11211"," b:11211"]
  Server name " b:11211" is doubtful: the space, line end or byte-order mark beside it counts as part of it; write "b:11211"
["a\n","b\r\n"]
  Server name "a\x0a" is doubtful: the space, line end or byte-order mark beside it counts as part of it; write "a"
["\ufeffa"]
  Server name "﻿a" is doubtful: the space, line end or byte-order mark beside it counts as part of it; write "a"
["memcached://a:11211"]
  Server name "memcached://a:11211" is doubtful: its scheme is no part of what the client hashes; write "a:11211"
["a:11211:2"]
  Server name "a:11211:2" is doubtful: its last number is not read as a weight, which must be given apart; write "a:11211"
["a:1,b:1"]
  Server name "a:1,b:1" is doubtful: it looks like several servers, which must be given apart; write "a:1"
["/run/cache-1.sock:11211"]
  Server name "/run/cache-1.sock:11211" is doubtful: the client hashes a socket with the port 0; write "/run/cache-1.sock:0"
["a:0"]
  Server name "a:0" is doubtful: the client reads port 0 as 11211; write "a:11211"
["a:11211","b:11211","c:11211"]
  Server "a:11211" is listed twice, and counts once here though twice in the software that this layout follows; list it once there and here
["/run/a.sock"]
  Server name "/run/a.sock" is doubtful: twemproxy knows a socket by its path and a colon; write "/run/a.sock:"
["[::1]:6379"]
  Server name "[::1]:6379" is doubtful: Predis hashes an IPv6 host without its brackets; write "::1:PORT"
["a:080"]
  Server name "a:080" is doubtful: Predis drops the leading zeros of a port; write "a:PORT"
["aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"]
  Server name "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa" is doubtful: RedisArray cuts the labels of a name over 60 bytes, and so places keys otherwise; use another name
["a"]
  Pool::fromString() does not call the constructor, and so uses the standard layout and not the one that it chooses; pass the layout as the second argument
["a"]
  Configured::fromString() does not call the constructor, and so uses the standard layout and not the one that it chooses; pass the layout as the second argument
[[],0.5]
ValueError: Server name "a " is doubtful: the space, line end or byte-order mark beside it counts as part of it; write "a"
ValueError: Server "a" is listed twice, and counts once here though twice in the software that this layout follows; list it once there and here
ValueError: Entry 0 of the servers is read as the server "a:1:2", though its host has a port already; for a weight, write ["a:1" => weight] or [host, port, weight]
ValueError: Server name "tcp://a:1?weight=2" is doubtful: its weight is not read from it, and must be given apart; write "tcp://a:1"
LogicException: stop
["a"]
