--TEST--
chash import says what it read in each kind of configuration, and prints PHP for that ring
--FILE--
<?php
require __DIR__ . '/../support/command.inc';

// A linter would take an opening tag in the expected text for code.
ob_start(fn ($printed) => str_replace("<?php\n\n", "(the opening tag)\n", $printed));

$inputs = ROOT . '/tests/inputs';
foreach (
    [
    ['nutcracker.yml', '--pool', 'sessions'],
    ['nutcracker.yml', '--pool=pages'],
    ['nginx.conf'],
    ['sessions.ini'],
    ['cluster-nodes.txt'],
    ['servers.env'],
    ['servers.json'],
    ['inventory.csv'],
    ] as $arguments
) {
    printRun(['import', ...$arguments], '', $inputs);

    // The program and the other commands agree.
    eval('?>' . run(command('import', ...$arguments), '', $inputs)[1]);
    $keys = [...keys(300), 'a{b}c'];
    $lines = array_map(fn ($key) => "$key\t{$ring->lookup($key)}\n", $keys);
    same(implode($lines), run(command('lookup', ...$arguments), implode("\n", $keys), $inputs)[1], $arguments[0]);
}
printRun(['balance', 'nutcracker.yml'], '', $inputs);
printRun(['balance', 'inventory.csv', '--layout', 'rendezvous'], '', $inputs);
printRun(['diff', 'nutcracker.yml', '10.0.4.7:11211 1, 10.0.4.8:11211 1', '--old-pool', 'pages'], '', $inputs);

eval('?>' . run(command('import', '-'), "host,port\n::1,1\n2001:db8:0:0:0:0:0:1,2\n[::2],3\nabc:4,4\n")[1]);
same(['[::1]:1', '[2001:db8:0:0:0:0:0:1]:2', '[::2]:3', 'abc:4'], $ring->getServers());

$names = ['a\'b', 'c"d', 'e\\', '?><?php echo 1;', '$x{$y}', '*/ exit; /*', "\\'); exit; //"];
$rows = array_map(fn ($name) => ['host' => $name, 'port' => 1, 'zone' => $name], $names);
eval('?>' . run(command('import', '-'), json_encode($rows))[1]);
same(
    [preg_filter('/$/', ':1', $names), $names],
    [$ring->getServers(), array_map($ring->getZone(...), $ring->getServers())],
);
?>
--EXPECT--
$ chash import nutcracker.yml --pool sessions
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::twemproxy('murmur', named: true)->withHashTag('{}'));
$ring->addServer('shard-a');
$ring->addServer('shard-b', 2);
$ring->addServer('shard-c');
! chash: nutcracker.yml: twemproxy pool 'sessions', 3 servers; Layout::twemproxy('murmur', named: true)->withHashTag('{}')
$ chash import nutcracker.yml --pool=pages
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::twemproxy(distribution: 'modula'));
$ring->addServer('10.0.4.7:11211');
$ring->addServer('10.0.4.8:11211', 3);
! chash: nutcracker.yml: twemproxy pool 'pages', 2 servers; Layout::twemproxy(distribution: 'modula')
$ chash import nginx.conf
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::nginx());
$ring->addServer('10.0.5.1:8080', 2);
$ring->addServer('10.0.5.2:8080');
$ring->addServer('10.0.5.3:8080')->markDown('10.0.5.3:8080');
! chash: nginx.conf: nginx upstream 'thumbnails', 3 servers (1 down); Layout::nginx()
$ chash import sessions.ini
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::redisSessions());
$ring->addServer('10.0.8.1:6379');
$ring->addServer('10.0.8.2:6379', 2);
! chash: sessions.ini: session.save_path, 2 servers; Layout::redisSessions()
$ chash import cluster-nodes.txt
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::redisCluster(['127.0.0.1:21600' => '0-99,101-199,203-5460,16383', '127.0.0.1:21601' => '100,5461-10922', '127.0.0.1:21602' => '200-202,10923-16382']));
$ring->addServer('127.0.0.1:21600');
$ring->addServer('127.0.0.1:21601');
$ring->addServer('127.0.0.1:21602');
! chash: cluster-nodes.txt: the masters of a Redis Cluster, 3 servers; Layout::redisCluster($slots)
$ chash import servers.env
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::standard());
$ring->addServer('10.0.6.1:11211');
$ring->addServer('10.0.6.2:11211');
! chash: servers.env: the variable MEMCACHED_SERVERS, 2 servers; Layout::standard(), as the file names no layout and --layout is not given
$ chash import servers.json
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::standard());
$ring->addServer('10.0.9.1:11211', 100);
$ring->addServer('10.0.9.2:11211', 50);
! chash: servers.json: JSON, 2 servers; Layout::standard(), as the file names no layout and --layout is not given
$ chash import inventory.csv
(the opening tag)
$ring = new \CHash\ConsistentHash([], \CHash\Layout::standard());
$ring->addServer('10.0.7.1:11211')->setZone('10.0.7.1:11211', 'eu-a');
$ring->addServer('10.0.7.2:11211', 1.5)->setZone('10.0.7.2:11211', 'eu-b');
! chash: inventory.csv: an inventory (Host, Port, Weight, Zone), 2 servers; Layout::standard(), as the file names no layout and --layout is not given
$ chash balance nutcracker.yml
! chash: nutcracker.yml: it has several pools; pick one with --pool: sessions, pages
exit 1
$ chash balance inventory.csv --layout rendezvous
Server          Weight   Share    Fair  Load
10.0.7.1:11211       1  40.00%  40.00%  1.00  ####################|
10.0.7.2:11211     1.5  60.00%  60.00%  1.00  ##############################|

Zone  Servers   Share    Fair
eu-a        1  40.00%  40.00%
eu-b        1  60.00%  60.00%

Peak to mean: 1.000 (exact). The | marks the fair share.
! chash: inventory.csv: an inventory (Host, Port, Weight, Zone), 2 servers; Layout::rendezvous(), as asked
$ chash diff nutcracker.yml 10.0.4.7:11211 1, 10.0.4.8:11211 1 --old-pool pages
Moves: 25.00% of the keys (exact)
Least: 25.00% must move to give the servers their new shares

25.00%  10.0.4.8:11211  ->  10.0.4.7:11211
! chash: nutcracker.yml: twemproxy pool 'pages', 2 servers; Layout::twemproxy(distribution: 'modula')
! chash: the list of servers: a server list; Layout::twemproxy(distribution: 'modula'), as on the other side
