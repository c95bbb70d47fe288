--TEST--
chash sync finishes a return and its repair, with no request to do it
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    foreach ([1, 2] as $copies) {
        $fleet = new LiveFleet($client, 3);
        $out = $fleet->names[0];
        [$written, $deleted, $untouched] = array_chunk($fleet->keysOn([$out], 2100), 700);
        $fleet->cache(copies: $copies)->setMultiple(array_fill_keys([...$written, ...$deleted, ...$untouched], 'old'));

        $writer = $fleet->cache((clone $fleet->ring)->markDown($out), copies: $copies);
        same(true, $writer->setMultiple(array_fill_keys($written, 'new')));
        same(true, $writer->deleteMultiple($deleted));
        same([$out], $fleet->out(), 'the outage');
        same($copies === 1, (bool) $fleet->namesWith(':chash:outage:'), "stand-ins with $copies copies");
        $fleet->expireHolds($out);

        $options = ['--layout', 'rendezvous', '--protocol', $fleet->protocol, '--copies', $copies];
        [$status, $output, $errors] = run(connectedCommand('sync', implode(',', $fleet->names), ...$options));
        same(0, $status, $output . $errors);
        same([], $fleet->out(), "outages after the sync of $copies copies");
        same([$copies === 1 ? 'miss' : 'new' => 700], $fleet->tallyOn($out, $written), 'written keys');
        same(['miss' => 700], $fleet->tallyOn($out, $deleted), 'deleted keys');
        same(['old' => 700], $fleet->tallyOn($out, $untouched), 'other keys');
        same(0, count($fleet->namesWith(':chash:outage:')), 'stand-ins');
        same(0, count($fleet->namesWith('chash:journal:')), 'journals');
    }
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
