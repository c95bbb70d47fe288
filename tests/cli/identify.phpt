--TEST--
chash identify prints PHP that reproduces a placement, or says which layout came closest
--FILE--
<?php

require __DIR__ . '/../support/command.inc';
require ROOT . '/cli/autoload.php';

$sample = fn ($ring, $keys) => implode(array_map(fn ($key) => "$key {$ring->lookup($key)}\r\n", $keys));
$keys = [...keys(700, 'a key '), ...preg_filter('/.+/', 'cart:{$0}', keys(50))];
$expressions = [
    ...array_values(CHash\Cli\Catalogue::NAMED),
    "Layout::twemproxy()->withHashTag('{}')",
    'Layout::time33(0, Arithmetic::Float)',
    'Layout::flexihash(Hasher::md5(), 100)',
    'Layout::modulo(Hasher::time33(0)->ofMd5())',
    "Layout::ring(Hasher::crc32()->ofMd5(), 5, '{server}-{i}', Search::AtOrAfter, Collision::Replace)",
    "Layout::ring(Hasher::byteSum()->ofMd5(), 32, '{server}#{i}', Search::AtOrAfter, Collision::Replace)",
];
$folder = scratch(['servers' => implode("\n", servers(6))]);
chdir($folder);
foreach ($expressions as $expression) {
    $running = new CHash\ConsistentHash(servers(6), evaluate($expression));
    eval(output(command('identify', 'servers'), $sample($running, $keys), $folder));
    $unseen = [...keys(2000), ...preg_filter('/.+/', 'other:{$0}', keys(50))];
    same($running->lookupMany($unseen), $ring->lookupMany($unseen), $expression);
}
show(count($expressions) >= 32);

$fleet = ['a b' => 2, 'c' => 1];
printRun(['identify', '"a b" 2, c'], $sample(new CHash\ConsistentHash($fleet, CHash\Layout::nginx()), keys(200)));
printRun(['identify', 'a,b', '--json'], $sample(new CHash\ConsistentHash(['a', 'b']), keys(200)));
$oneAstray = $sample(new CHash\ConsistentHash(['a', 'b']), keys(2000)) . "user:1 a\nuser:1 b\n";
printRun(['identify', 'a,b'], $oneAstray);
// Rendezvous refuses the first two lists, and a ring has no room for the third.
foreach (['"a ",b' => 1, 'a 0.0000000001,b' => 0, 'a 1,b weight=20000000' => 0] as $list => $warnings) {
    [$status, , $errors] = run(command('identify', $list), "k\tb\n");
    same([0, $warnings], [$status, substr_count($errors, 'chash: warning:')], $list);
}
same(true, str_contains(output(command('identify', 'a,b'), "k\ta"), 'could be luck'));
printRun(['identify', 'a,b'], "k a\n \nk c\n");
printRun(['identify', 'a,b']);
?>
--EXPECT--
true
$ chash identify "a b" 2, c
$ring = \CHash\ConsistentHash::fromString("\"a b\" 2, c", \CHash\Layout::nginx());
// This places all 200 keys as the sample does.
$ chash identify a,b --json
{"identified":true,"layout":"Layout::standard()","php":"$ring = \\CHash\\ConsistentHash::fromString(\"a,b\", \\CHash\\Layout::standard());","matches":200,"keys":200,"alsoFit":[],"couldBeLuck":false,"certain":true,"toSettle":[]}
$ chash identify a,b
No built-in layout reproduces the sample. The closest is
  Layout::standard()
with 2,001 of 2,002 keys (99.95%).
Check the servers' spelling, ports, weights and order.
exit 1
$ chash identify a,b
! chash: standard input: line 3: expected a key, a space or tab, and one of the listed servers
exit 1
$ chash identify a,b
! chash: standard input has no keys
exit 1
