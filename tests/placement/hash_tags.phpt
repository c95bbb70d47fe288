--TEST--
A hash tag is the part between the first opening byte and the closing byte after it
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$hashed = function (Layout $plain, Layout $tagged, $key, $part) {
    same((new ConsistentHash([], $plain))->cHash($part), (new ConsistentHash([], $tagged))->cHash($key), $key);
};
$standard = Layout::standard();
foreach (
    [
    'a{b}c' => 'b',
    '{b}{c}' => 'b',
    '}a{b}' => 'b',
    '{{b}}' => '{b',
    'a{}c' => 'a{}c',
    '{}{b}' => '{}{b}',
    'a{b' => 'a{b',
    'a{' => 'a{',
    '' => '',
    ] as $key => $part
) {
    $hashed($standard, $standard->withHashTag(), $key, $part);
}
$hashed($standard, $standard->withHashTag('$$'), 'a$b$c$', 'b');
$hashed($standard, $standard->withHashTag('[]')->withHashTag('()'), '[a](b)', 'b');
$hashed($standard, $standard->withHashTag('13'), 9123, '2');
$hashed(Layout::redisArray(), Layout::redisArray(), 'a{}c', '');
$hashed(Layout::redisArray(), Layout::redisArray()->withHashTag(), 'a{}c', '');
same(crc32('a{}c'), (new ConsistentHash([], Layout::predis()))->cHash('a{}c'));

foreach (layouts() as $expression => $layout) {
    $ring = new ConsistentHash(servers(8), $layout->withHashTag());
    same($ring->lookupMany(keys(50)), $ring->lookupMany(preg_filter('/.+/', 'cart:{$0}:items', keys(50))), $expression);
}
refusal(fn () => $standard->withHashTag('{'));
?>
--EXPECT--
ValueError: CHash\Layout::withHashTag(): Argument #1 ($delimiters) must be two bytes, the opening and the closing one
