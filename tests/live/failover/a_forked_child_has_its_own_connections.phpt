--TEST--
A parent and its forked child both read right values from a cache that was in use before the fork
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

forEachClient(function ($client) {
    $fleet = new LiveFleet($client, 2);
    $keys = keys(200, 'k');
    $cases = ['plain' => [], 'persistent' => ['persistentId' => 'app'], 'failover' => ['failover' => true]];

    foreach ($cases as $case => $arguments) {
        $log = new Lines();
        $cache = cacheOn($client, $fleet->ring, ...$arguments, logger: $log);
        same(true, $cache->setMultiple(array_combine($keys, $keys)));
        same(array_combine($keys, $keys), $cache->getMultiple($keys), "before the fork, $case");
        $countWrong = function ($keys) use ($cache) {
            $wrong = count(array_filter($keys, fn ($key) => $cache->get($key) !== $key));
            foreach (array_chunk($keys, 10) as $batch) {
                $wrong += (int) !$cache->setMultiple(array_combine($batch, $batch));
                $wrong += count(array_diff_assoc($batch, array_values($cache->getMultiple($batch))));
            }
            return $wrong;
        };

        [$parentsEnd, $childsEnd] = stream_socket_pair(STREAM_PF_UNIX, STREAM_SOCK_STREAM, 0);
        $child = pcntl_fork();
        if ($child === 0) {
            try {
                writeMessage($childsEnd, 'started');
                writeMessage($childsEnd, $countWrong(array_reverse($keys)));
            } finally {
                // A clean exit would stop the parent's servers.
                posix_kill(getmypid(), SIGKILL);
            }
        }
        fclose($childsEnd);
        same('started', readMessage($parentsEnd));
        same(0, $countWrong($keys), "wrong answers in the parent, $case");
        same(0, readMessage($parentsEnd), "wrong answers in the child, $case");
        pcntl_waitpid($child, $status);
        same([], $log->lines, $case);
    }
});
?>
--EXPECT--
memcached: done
phpredis: done
predis: done
