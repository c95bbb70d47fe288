--TEST--
A server returns under pages that write all the time, through php-fpm with APCu
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    $site = new Website($fleet, hasApcu: true);
    $paused = $fleet->names[0];
    [$written, $untouched] = array_chunk($fleet->keysOn([$paused], 40), 20);
    $fleet->cache(copies: 2)->setMultiple(array_fill_keys([...$written, ...$untouched], 'old'));
    $pages = 0;
    $page = function () use ($site, $written, &$pages) {
        $site->request(key: $written[$pages++ % 20], value: 'new');
    };

    $fleet->pause($paused);
    $end = microtime(true) + 1.5;
    $isLongEnough = function () use ($end, &$pages) {
        return $pages > 40 && microtime(true) > $end;
    };
    serveUntil($page, $isLongEnough, 'served');
    same([$paused], $fleet->out([$fleet->names[1]]), 'the outage');

    $fleet->resume($paused);
    serveUntil($page, fn () => str_contains($site->log(), "$paused is back"), 'back');
    contains('20 keys were deleted there', $site->log());
    same(['old' => 20], $fleet->tallyOn($paused, $untouched), 'keys that were not written');
    same(['new' => 20], tally($fleet->cache(copies: 2), $written), 'keys that were written');
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
