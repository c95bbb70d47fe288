--TEST--
chash lookup takes keys from arguments or standard input
--FILE--
<?php

require __DIR__ . '/../support/command.inc';

$folder = scratch(['servers' => "a\nb\nc 2\n", 'bad' => "a\nb heavy\n", 'empty' => "# none\n"]);
printRun(['lookup', 'servers', 'user:1', '-5', '--', '--odd'], folder: $folder);
printRun(['lookup', '--count=2', 'servers'], "user:1\n\n \t\nkey with spaces \n0", $folder);
printRun(['lookup', 'a,b', '--json', '--count', '9', '--layout', 'Ketama', 'clé', 'k']);
printRun(
    [
        'lookup',
        '-',
        'k',
        '--layout',
        "CHash\\Layout::ring(Hasher::md5()->ofMd5(), search: Search::Before)->withHashTag('[]');",
    ],
    "a\nb",
);
printRun(['lookup', 'a,b', '--raw', '--json'], "\xff\r\n");
printRun(['lookup', 'bad', 'k'], folder: $folder);
printRun(['lookup', 'empty', 'k'], folder: $folder);
printRun(['lookup', 'missing', 'k'], folder: $folder);
printRun(['lookup', 'php://stdin', 'k'], 'a', $folder);
printRun(['lookup', '.', 'k']);

$ring = new CHash\ConsistentHash(['a', 'b']);
$keys = keys(400_000, str_repeat('long', 10));
$small = [...php(['memory_limit' => '6M']), ROOT . '/bin/chash', 'lookup', 'a,b'];
$expected = hash_init('md5');
array_map(fn ($key) => hash_update($expected, "$key\t{$ring->lookup($key)}\n"), $keys);
same(hash_final($expected), md5(output($small, implode("\n", $keys))), '20 MB of keys in 6 MB');
?>
--EXPECT--
$ chash lookup servers user:1 -5 -- --odd
user:1<tab>a
-5<tab>c
--odd<tab>c
$ chash lookup --count=2 servers
user:1<tab>a<tab>b
key with spaces <tab>b<tab>c
0<tab>c<tab>b
! chash: standard input: line 4: warning: this key, and perhaps others, ends in a space, which counts as part of it
$ chash lookup a,b --json --count 9 --layout Ketama clé k
{"key":"clé","server":"b","servers":["b","a"]}
{"key":"k","server":"a","servers":["a","b"]}
$ chash lookup - k --layout CHash\Layout::ring(Hasher::md5()->ofMd5(), search: Search::Before)->withHashTag('[]');
k<tab>a
$ chash lookup a,b --raw --json
{"keyBase64":"/w0=","server":"a","servers":["a"]}
$ chash lookup bad k
! chash: bad: line 2, column 3: "heavy" is not a weight; separate servers with commas or line ends, and quote a name that has a space or =
exit 1
$ chash lookup empty k
! chash: empty: no server is listed that could take a key
exit 1
$ chash lookup missing k
! chash: missing: No such file or directory
exit 1
$ chash lookup php://stdin k
! chash: php://stdin: No such file or directory
exit 1
$ chash lookup . k
! chash: '.' is not a file
exit 1
