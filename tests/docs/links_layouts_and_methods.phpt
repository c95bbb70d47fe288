--TEST--
The manual's links lead somewhere, its layouts can be made, and it names every method
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/manual.inc';

$layouts = 0;
foreach (pages() as $page) {
    $text = file_get_contents($page);
    preg_match_all('/\]\(([^)#]*)#?([^)]*)\)/', $text, $links, PREG_SET_ORDER);
    foreach ($links as [$link, $file, $anchor]) {
        preg_match_all('/^#+ (.*)/m', file_get_contents($file ? dirname($page) . "/$file" : $page), $headings);
        same(
            true,
            !$anchor || in_array(
                $anchor,
                preg_replace(['/[^\w -]/', '/ /'], ['', '-'], array_map('strtolower', $headings[1])),
            ),
            $link,
        );
    }
    preg_match_all('/`(Layout::\w+\(.*?)`/', $text, $expressions);
    foreach ($expressions[1] as $expression) {
        $layouts += (int) (evaluate($expression) instanceof Layout);
    }
}
show($layouts >= 31);

$reference = file_get_contents(ROOT . '/docs/api.md');
foreach ([ConsistentHash::class, Layout::class, Hasher::class] as $class) {
    foreach (preg_grep('/^__/', get_class_methods($class), PREG_GREP_INVERT) as $method) {
        same(1, preg_match("/\\b{$method}[(`]/", $reference), $method);
    }
}
?>
--EXPECT--
true
