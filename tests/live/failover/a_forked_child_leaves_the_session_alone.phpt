--TEST--
A forked child that exits neither releases nor writes its parent's session
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';

/** It is a program of its own, since a clean exit of the test's child would stop the servers. */
const PAGE = <<<'PHP'
    [, $support, $client, $server] = $argv;
    require $support;
    $handler = fn () => new CHash\Session\Handler(cacheOn($client, ringOf([$server])), waitSeconds: 0);
    session_set_save_handler($handler());
    session_id('parent');
    session_start(['use_cookies' => 0, 'cache_limiter' => '']);

    $_SESSION['by'] = 'child';
    $child = pcntl_fork();
    if ($child === 0) {
        set_error_handler(fn ($level, $message) => str_starts_with($message, 'chash: ') ? print("$message\n") : true);
        exit;
    }
    pcntl_waitpid($child, $status);
    $isLocked = visitSession($handler(), 'parent') === false;
    $name = $client === 'memcached' ? 'memc.sess.key.parent' : 'PHPREDIS_SESSION:parent';
    $plain = $client === 'memcached' ? plainMemcached([$server]) : connectToRedis($server);
    $stored = $plain->get($name);

    $_SESSION['by'] = 'parent';
    session_write_close();
    echo json_encode(compact('status', 'isLocked', 'stored'));
    PHP;

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 1);
    $handler = new Handler(cacheOn($client, $fleet->ring), waitSeconds: 0);
    visitSession($handler, 'parent', 'by|s:6:"nobody";');

    $php = php(['extension' => [...MEMCACHED, 'redis']]);
    $printed = output([...$php, '-r', PAGE, __DIR__ . '/../../support/failover.inc', $client, $fleet->names[0]]);
    [$warning, $printed] = explode("\n", $printed, 2) + [1 => ''];
    same('chash: the parent process holds the session, so it is not written', $warning);
    $afterChild = json_decode($printed, true) ?? exit("FAILED: the page gave $printed\n");
    same(0, $afterChild['status'], "the child's exit");
    same(true, $afterChild['isLocked'], 'the lock after the child has gone');
    same('by|s:6:"nobody";', $afterChild['stored'], 'the session after the child has gone');
    same('by|s:6:"parent";', visitSession($handler, 'parent'), 'the session after the parent has closed it');
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
