--TEST--
The layouts of other languages refuse what their clients cannot place, and pymemcache's scores reach every method
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/command.inc';

$invalid = ["\x80", "a\xC3", "\xC0\xAF", "\xE0\x80\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80\x80", "\xE2\x28\xA1"];
foreach ([Layout::pymemcache(), Layout::nodeMemcached(), Layout::spymemcached(), Layout::spymemcached(true)] as $layout) {
    $ring = new ConsistentHash(servers(5), $layout);
    $calls = [$ring->lookup(...), $ring->find(...), $ring->cHash(...), fn ($key) => $ring->lookupList($key, 2), fn ($key) => $ring->lookupMany(['a', $key]),
        fn ($key) => $ring->groupBounded([$key]), fn ($key) => $ring->lookupBounded($key, []), fn ($key) => $ring->diff($ring, [$key])];
    foreach ($invalid as $index => $key) {
        try {
            same('an exception', $calls[$index]($key), bin2hex($key));
        } catch (ValueError) {
            $calls[$index]("\u{10FFFF}\u{7FF}\u{FFFF}");
        }
    }
}
refusal(fn () => $ring->lookup("caf\xE9"));
show(strlen((new ConsistentHash(servers(1), Layout::dalli()))->lookup("caf\xE9")) > 0);
refusal(fn () => new ConsistentHash(['a:1' => 2], Layout::pymemcache()));
refusal(fn () => new ConsistentHash(['a:1' => 2], Layout::spymemcached(true)));
refusal(fn () => new ConsistentHash(['cache'], Layout::dalli()));
refusal(fn () => new ConsistentHash(['/10.0.0.1:11211'], Layout::spymemcached(true)));
refusal(fn () => (new ConsistentHash(servers(3), Layout::spymemcached()))->distribution());
printRun(['lookup', 'a:1,b:1', '--layout', 'pymemcache', '--raw'], "caf\xE9\n");

$ring = new ConsistentHash(servers(9), Layout::pymemcache()->withHashTag());
$keys = [...keys(300), 42];
$owners = array_map($ring->lookup(...), $keys);
same($owners, $ring->lookupMany($keys));
same($owners, array_map(fn ($key) => $ring->lookup("a{{$key}}b"), $keys));
same($owners, array_map(fn ($key) => $ring->lookupBounded($key, []), $keys));
same(true, $ring->groupByServer($keys) == $ring->groupBounded($keys, 9));
$seconds = array_map(fn ($key) => $ring->lookupList($key, 9)[1], $keys);
same($seconds, array_map(fn ($key, $owner) => (clone $ring)->markDown($owner)->lookup($key), $keys, $owners));
same($seconds, array_map(fn ($key, $owner) => (clone $ring)->removeServer($owner)->lookup($key), $keys, $owners));
?>
--EXPECTF--
ValueError: The key "caf%s" is not UTF-8, and the client that this layout follows takes only text
true
ValueError: %sweight%s
ValueError: %sweight%s
ValueError: %sDalli knows a server as host:port or by its socket path%S
ValueError: %sspymemcached knows a server as ip:port, or as host/ip:port%S
CHash\Exception: Exact shares would mislead, %s
$ chash lookup a:1,b:1 --layout pymemcache --raw
! chash: The key "caf%s" is not UTF-8, %s
exit 1
