--TEST--
No output shows a password or a control character, wherever a file has it
--FILE--
<?php
require __DIR__ . '/../support/command.inc';
require ROOT . '/cli/autoload.php';

// Each place is tried in every spelling. There are too many for a process each, so one process runs them all.
$folder = scratch(['sample' => "k a\n", 'keys' => "k\n", 'run.php' => '<?php
    require ' . var_export(ROOT . '/cli/autoload.php', true) . ';
    foreach (json_decode(stream_get_contents(STDIN)) as $number => [$text, $words]) {
        file_put_contents("input", $text);
        echo "\0$number\0";
        fwrite(STDERR, "\0$number\0");
        CHash\Cli\Application::main($words);
        restore_error_handler();
    }']);

$formats = [
    "a:6379 2 zone=x\nb:6379\n",
    "p:\n  hash_tag: \"{}\"\n  servers:\n   - a:6379:1 n\n",
    "upstream u {\n hash \$k consistent;\n server a:6379 weight=2;\n}\n",
    "[PATH=/a]\nsession.save_handler = redis\nsession.save_path = \"tcp://a:6379?weight=2\"\n",
    "<VirtualHost a>\nphp_value session.save_handler memcached\nphp_value session.save_path a:6379\n</VirtualHost>\n",
    str_repeat('1', 40) . " a:6379@16379 master - 0 0 1 connected 0-16383\n",
    "APP=x\nREDIS_SERVERS=a:6379,b:6379\n",
    "REDIS_HOST=a\nREDIS_PORT=6379\n",
    '{"c": {"servers": ["a:6379", {"host": "b", "port": 6379, "zone": "x"}]}}',
    '{"a:6379": 1}',
    "Host,Port,Zone,Note\na,6379,x,y\n",
    "kind: ConfigMap\ndata:\n  env: |\n    REDIS_URL=redis://a:6379\n",
];
$marks = [
    'redis://:Fern42@h:6379', 'redis://user:' . str_repeat('Fern42', 20) . '@h', 'redis://:x@Fern42/?@h:6379',
    'user:Fern42@h:6379', 'Fern42@h:6379', 'h:6379?auth=Fern42', 'tcp://h:6379?auth[]=u&auth[]=x&Fern42',
    'h:6379:0:Fern42', 'h:6379:Fern42', 'password=Fern42',
    "a\e[31m", "a\u{9B}b", "a\u{202E}b", '\u001b', '\u202e',
];
$commands = [
    ['balance', 'input', '--svg', '-'],
    ['balance', 'input', '--layout', 'memcached'],
    ['diff', 'input', 'c,d', '--json', '--layout', 'predis'],
    ['import', 'input'],
    ['lookup', 'input', 'k', '--count', '9'],
];
$runs = [];
foreach ($formats as $text) {
    preg_match_all('~[\w$]+(?::\d+)?~', $text, $words, PREG_OFFSET_CAPTURE);
    foreach ($words[0] as [$word, $at]) {
        foreach ($marks as $mark) {
            foreach ($commands as $command) {
                $runs[] = [substr_replace($text, $mark, $at, strlen($word)), $command];
            }
        }
    }
}
foreach (array_slice($marks, 0, 9) as $mark) {
    array_push($runs, ['', ['balance', $mark]], ['', ['balance', "$mark,b"]], ['', ['identify', "$mark,a", 'sample']]);
}
$runs[] = ['', ['identify', 'a,b # password: Fern42', 'sample']];
$runs[] = ["requirepass Fern42\n", ['balance', 'input']];
$runs[] = ["redis://:Fern42,Fern42@h:6379\n", ['balance', 'input']];

[$status, $output, $errors] = run([...php(), 'run.php'], json_encode($runs), $folder);
$split = fn ($text) => array_column(array_chunk(array_slice(explode("\0", $text), 1), 2), 1);
[$outputs, $messages] = [$split($output), $split($errors)];
same([0, count($runs), count($runs)], [$status, count($outputs), count($messages)]);

$counts = ['printed with a warning' => 0, 'masked' => 0];
foreach ($runs as $number => [$text, $words]) {
    $printsNames = in_array($words[0], ['import', 'lookup']) && str_contains($outputs[$number], 'Fern42');
    $shown = $messages[$number] . ($printsNames ? '' : $outputs[$number]);
    same(false, str_contains($shown, 'Fern42'), json_encode([$text, $words, $shown]));
    same(0, preg_match('/[\x00-\x08\x0B-\x1F\x{9B}\x{202E}]|Fatal|Warning: /u', $messages[$number] . $outputs[$number]), json_encode([$text, $words]));
    // Only a server list keeps such a name.
    $printsNames && same([1, true], [preg_match('/has a password/', $messages[$number]), (bool) @CHash\ConsistentHash::fromString($text)], $text);
    $counts['printed with a warning'] += $printsNames;
    $counts['masked'] += str_contains($outputs[$number], '...');
}
show(array_map(fn ($count) => $count > 10, $counts));

$list = ROOT . '/tests/inputs/hard';
printRun(['balance', 'leak-url-list.txt', '--layout', 'modulo'], '', $list);
printRun(['lookup', 'leak-url-list.txt', 'k'], '', $list);
printRun(['diff', 'leak-url-list.txt', 'a,', '--keys', '-'], "k\n", $list);
?>
--EXPECT--
{"printed with a warning":true,"masked":true}
$ chash balance leak-url-list.txt --layout modulo
Server                     Weight   Share    Fair  Load
redis://...@10.3.0.1:6379       1  50.00%  50.00%  1.00  ##############################|
redis://...@10.3.0.2:6379       1  50.00%  50.00%  1.00  ##############################|

Peak to mean: 1.000 (exact). The | marks the fair share.
$ chash lookup leak-url-list.txt k
k<tab>redis://:Fern42@10.3.0.2:6379
! chash: warning: the server redis://...@10.3.0.1:6379 has a password, and is printed whole
$ chash diff leak-url-list.txt a, --keys -
k<tab>redis://:Fern42@10.3.0.2:6379<tab>a
! chash: warning: the server redis://...@10.3.0.1:6379 has a password, and is printed whole
! Moves: 100.00% of the keys (from 1 keys)
! Least: 100.00% must move to give the servers their new shares

! 100.00%  redis://...@10.3.0.2:6379  ->  a
