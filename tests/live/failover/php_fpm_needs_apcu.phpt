--TEST--
Without APCu every request waits for a hung witness, and the log says what is missing
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 3);
    [$hung, $first, $second] = $fleet->names;
    [$key] = $fleet->keysOn([$first, $second], 1);
    $without = new Website($fleet, hasApcu: false);
    $with = new Website($fleet, hasApcu: true);
    same(true, $without->request(key: $key, value: 'new')['isWritten']);
    same('', $without->log(), 'the log while all is well');

    $fleet->pause($hung);
    foreach ([1, 2] as $number) {
        $answer = $without->request(key: $key);
        same('new', $answer['value']);
        same(true, $answer['failures'] > 0, "request $number waits without APCu");
    }
    contains('needs APCu', $without->log());

    same(true, $with->request(key: $key)['failures'] > 0, 'the first request waits with APCu');
    eventually(fn () => $with->request(key: $key)['failures'] === 0, 'a request that does not wait');
    contains("$hung is out", $with->log());
    same(false, str_contains($with->log(), 'needs APCu'), 'the line is logged with APCu');
}, CLIENT_OF_EACH_PROTOCOL);
?>
--EXPECT--
memcached: done
phpredis: done
