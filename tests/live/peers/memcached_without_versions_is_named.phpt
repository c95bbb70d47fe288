--TEST--
On memcached with -C, values work, a lock is released only by its holder, and what needs a version is refused by name
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Item;
use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Verb;

require __DIR__ . '/peers.inc';

foreach (['meta', 'no meta'] as $what) {
    $server = memcachedWith('-C');
    $target = $what === 'meta' ? $server : behindProxy($server->address);
    $plain = plainMemcached([$server->address]);
    $cache = cacheOn('memcached', ringOf([$target->address]), logger: $log = new Lines());
    $values = ['a' => 1, 'b' => [2]];
    same([true, $values, 2, true, null], [$cache->setMultiple($values), $cache->getMultiple(['a', 'b']), $cache->increment('a'), $cache->delete('a'), $cache->get('a')], $what);

    $former = $cache->lock('job', 100);
    same(true, $plain->delete('job'), 'the end of the first lock');
    $holder = $cache->lock('job', 100);
    same([false, null, []], [$former->release(), $cache->lock('job', 100), $log->take()], "$what: a former holder");
    show([$what, $holder->refresh(100), $holder->release(), (bool) $cache->lock('job', 100), $log->take()]);
}

// A lock that may end between the read and the delete is left to end by itself.
$backend = (new MemcachedConnector([], 10))->connect($server->address);
eventually(function () use ($backend, $plain, &$reply) {
    $plain->set('short', 'owner', 1);
    $reply = ask($backend, Verb::Swap, ['short' => [new Item('owner'), null]]);
    return $reply->hits || $reply->refusals;
}, 'seen in its last second');
show([$reply->hits, $reply->refusals]);

$source = memcachedWith();
plainMemcached([$source->address])->setMulti(array_fill_keys(keys(100), 'value'));
[$status, $output, $errors] = run(connectedCommand('sync', "$source->address,$server->address", '--layout', 'rendezvous', '--protocol', 'memcached', '--copies', '2'));
show([$status, str_contains($output . $errors, '-C')]);
?>
--EXPECT--
["meta",false,true,true,["warning chash: server S refused an item: the server keeps no versions (CAS); start memcached without -C"]]
["no meta",false,false,false,["warning chash: server S refused an item: the server keeps no versions (CAS); start memcached without -C"]]
[[],{"short":"the server keeps no versions (CAS); start memcached without -C"}]
[1,true]
