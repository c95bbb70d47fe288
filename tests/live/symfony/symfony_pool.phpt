--TEST--
Pools and locks run on the manual's configuration, and follow its steps from Symfony's Redis adapters and back
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Symfony keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

require __DIR__ . '/../../support/symfony.inc';

$fleet = new LiveFleet('phpredis', 4);
$runbook = new Runbook($fleet->names);
same(3, preg_match_all('/ up$/m', $runbook->run('symfony-status')));

$morePools = 'framework: {cache: {pools: {other: {adapter: cache.app, public: true}, tagged: {tags: true, public: true}}}}';
$old = $runbook->deploy(['symfony-stock']);
$both = $runbook->deploy(['symfony-stock', 'symfony-cache', 'symfony-both-locks']);
$new = new SymfonyHost([...array_map($runbook->block(...), ['symfony-cache', 'symfony-pool', 'symfony-lock']), $morePools]);

echo "A pool's clear leaves the other pools and the locks\n";
show([$new->cached('cache.app', 'k', 'hello'), $new->cached('other', 'k', 'hi'), $new->cached('cache.app', 'k', 'again')]);
show([$new->lock('kept', 'acquire'), $new->pool('cache.app', 'clear'), $new->pool('cache.app', 'hasItem', 'k')]);
show([$new->cached('other', 'k', 'again'), $new->lock('kept', 'isAcquired'), count($fleet->namesWith('lock@kept'))]);
show([$new->cached('tagged', 'k', 'first'), $new->cached('tagged', 'k', 'again'), $new->pool('tagged', 'invalidateTags', ['t'])]);

echo "The pools are not shared, so the new one is cleared after the switch\n";
show([$old->cached('cache.app', 'price', 1), $new->cached('cache.app', 'price', 2)]);
show([$old->pool('cache.app', 'deleteItem', 'price'), $new->cached('cache.app', 'price', 3)]);
[$status, $printed] = $new->console(str_replace('php bin/console', '', $runbook->block('symfony-clear')));
contains('[OK] Cache was successfully cleared.', $printed);
show([$status, $new->cached('cache.app', 'price', 3), $new->cached('other', 'k', 'fresh')]);

echo "Hosts in neighbouring stages exclude each other, and the others do not\n";
foreach ([[$old, $both], [$both, $old], [$both, $new], [$new, $both], [$old, $new]] as $index => [$first, $second]) {
    $results = [$first->lock("job$index", 'acquire'), $second->lock("job$index", 'acquire')];
    $first->lock("job$index", 'release');
    show([...$results, $second->lock("job$index", 'acquire')]);
}
?>
--EXPECT--
A pool's clear leaves the other pools and the locks
["hello","hi","hello"]
[true,true,false]
["hi",true,2]
["first","first",true]
The pools are not shared, so the new one is cleared after the switch
[1,2]
[true,2]
[0,3,"fresh"]
Hosts in neighbouring stages exclude each other, and the others do not
[true,false,true]
[true,false,true]
[true,false,true]
[true,false,true]
[true,true,true]
