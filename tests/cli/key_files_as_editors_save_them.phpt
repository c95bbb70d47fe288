--TEST--
Marks, UTF-16 and line ends in a file of keys change nothing, wherever a read happens to end
--FILE--
<?php

require __DIR__ . '/../support/command.inc';
require ROOT . '/cli/autoload.php';

$keys = ['user:1', 'clé', '键', '😀', '0', 'last'];
$clean = implode("\n", $keys) . "\n";
$expected = output(command('lookup', 'a,b,c', ...$keys));
$forms = [utf16($clean), utf16($clean, 'n')];
foreach (
    [
    $clean,
    rtrim($clean),
    implode("\r\n", $keys),
    implode("\r", $keys),
    implode("\u{2028}", $keys),
    implode("\n\u{FEFF}", $keys),
    ] as $text
) {
    array_push($forms, $text, "\u{FEFF}$text", utf16("\u{FEFF}$text"), utf16("\u{FEFF}$text", 'n'));
}
foreach ($forms as $i => $bytes) {
    same($expected, output(command('lookup', 'a,b,c'), $bytes), "form $i");
    for ($size = 1; $size <= 7; $size++) {
        $decoder = new CHash\Cli\Decoder();
        $text = implode(array_map(fn ($piece) => $decoder->decode($piece, false), str_split($bytes, $size)));
        same(rtrim($clean), rtrim($text . $decoder->decode('', true)), "form $i in pieces of $size");
    }
}
echo count($forms), " forms\n";

foreach (
    [
    "\r\n\r\nLatin-1: \xe9\r\n",
    "\xff\xfe\r\0\n\0\0\xd8\n\0",
    "\xff\xfe\n\0b",
    "\xff\xfe\0\0a\0\0\0",
    ] as $bytes
) {
    printRun(['lookup', 'a,b'], $bytes);
}
?>
--EXPECT--
26 forms
$ chash lookup a,b
! chash: standard input: line 3: this is not UTF-8 or UTF-16 text; save the file as UTF-8, or use --raw for keys that are bytes
exit 1
$ chash lookup a,b
! chash: standard input: line 2: this is not UTF-8 or UTF-16 text; save the file as UTF-8, or use --raw for keys that are bytes
exit 1
$ chash lookup a,b
! chash: standard input: line 2: this is not UTF-8 or UTF-16 text; save the file as UTF-8, or use --raw for keys that are bytes
exit 1
$ chash lookup a,b
! chash: standard input: line 1: this is not UTF-8 or UTF-16 text; save the file as UTF-8, or use --raw for keys that are bytes
exit 1
