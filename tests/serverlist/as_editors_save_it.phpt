--TEST--
Marks, encodings, line ends and invisible characters give the same ring as the clean list
--FILE--
<?php

use CHash\ConsistentHash;

require __DIR__ . '/../support/harness.inc';

$lines = ['# fleet', 'cache-1:11211 2', '缓存-2:11211', '"😀 three"=3', '', '- h:1:4'];
$clean = implode("\n", $lines) . "\n";
$each = fn ($before, $after) => implode("\n", array_map(fn ($line) => $before . $line . $after, $lines));
$forms = [
    rtrim($clean),
    "\u{FEFF}$clean",
    str_replace(' 2', "\t2", $clean),
    str_replace(' 2', "\u{200B} \u{200E}2", $clean),
];
foreach (["\r\n", "\r", "\n\n", "\u{85}", "\u{2028}", "\u{2029}"] as $end) {
    $forms[] = implode($end, $lines) . $end;
}
foreach ([' ', "\t", "\u{A0}", "\u{2003}", "\u{202F}", "\u{3000}"] as $space) {
    array_push($forms, $each($space, $space), str_replace([' 2', '- '], ["{$space}2", "-$space"], $clean));
}
foreach (
    [
    "\u{FEFF}",
    "\u{200B}",
    "\u{200D}",
    "\u{200E}",
    "\u{202A}",
    "\u{2060}",
    "\u{AD}",
    "\u{3164}",
    "\u{E0001}",
    ] as $invisible
) {
    $forms[] = $each($invisible, $invisible);
}
$expected = serialize(new ConsistentHash(['cache-1:11211' => 2, '缓存-2:11211' => 1, '😀 three' => 3, 'h:1' => 4]));
foreach ([$clean, ...$forms] as $i => $form) {
    foreach ([$form, utf16("\u{FEFF}$form"), utf16("\u{FEFF}$form", 'n')] as $bytes) {
        same($expected, serialize(ConsistentHash::fromString($bytes)), "form $i");
    }
}
same($expected, serialize(ConsistentHash::fromString(utf16($clean))));
same($expected, serialize(ConsistentHash::fromString(utf16($clean, 'n'))));
echo count($forms), " forms\n";
?>
--EXPECT--
31 forms
