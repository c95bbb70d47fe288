--TEST--
The manual's steps add, remove and replace a server, and take over from both native session handlers, with nothing lost
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Cache\ShardedCache;
use CHash\Session\Handler;

require __DIR__ . '/../../support/failover.inc';
require __DIR__ . '/../../support/sessions.inc';
require __DIR__ . '/../../support/runbook.inc';

ini_set('error_log', scratch() . '/log');
$servers = array_values(serversFor('phpredis', 5));
$addresses = array_column($servers, 'address');
$resize = new Runbook('moving.md', 'Add or remove a server', $addresses);
$replace = new Runbook('moving.md', 'Replace a dead server', $addresses);
$export = fn ($lines) => array_map(putenv(...), preg_replace('/^export /', '', explode("\n", trim($lines))));
$deploy = function ($stage) use ($resize): ShardedCache {
    putenv("STAGE=$stage");
    return eval($resize->block('resize') . 'return $cache;');
};

$export($resize->block('add'));
putenv('NEW=' . getenv('OLD'));
foreach (['', 'Prepare'] as $wrong) {
    try {
        $deploy($wrong);
        echo "the stage '$wrong' is accepted\n";
    } catch (ValueError) {
    }
}
$cache = $deploy('alone');
// The idle keys and users are not touched until the end, so only the sync can move them.
$cache->setMultiple($idle = array_fill_keys(keys(300, 'idle'), 'kept'));
$idleUsers = logIn(new Handler($cache), 30);
$lock = $cache->lock('job', 600);
$round = 0;
foreach (['add' => $resize, 'remove' => $resize, 'replace' => $replace] as $task => $runbook) {
    $task === 'replace' && $servers[3]->stop(signal: 9);
    $export($runbook->block($task));
    $printed = '';
    foreach ($resize->steps() as [$stage, $commands]) {
        if ($commands !== null) {
            $printed .= Runbook::shell($commands);
            continue;
        }
        [$before, $cache] = [$cache, $deploy($stage)];
        foreach ([[$before, $cache], [$cache, $before]] as [$one, $other]) {
            same(true, $one->setMultiple(array_fill_keys(keys(50, 'busy'), ++$round)), "$task, $stage");
            same([[], null], [array_diff($other->getMultiple(keys(50, 'busy')), [$round, null]), $other->lock('job', 600)], "$task, $stage");
        }
    }
    $task === 'remove' && $servers[0]->stop(signal: 9);
    preg_match_all('/^(?:Moves|Pruned)|dead, and being replaced|^Copied [1-9]/m', $printed, $words);
    echo "$task: ", implode('; ', array_unique(preg_replace('/ \d/', '', $words[0]))), "\n";
}

// The next server can have the old one's address.
$servers[4]->stop(signal: 9);
$cache->set('busy1', 'during');
$servers[4]->start();
Runbook::shell($replace->block('refill'));
$servers[1]->stop(signal: 9);
$cache = $deploy('alone');
show([tally($cache, array_keys($idle)), countLoggedIn(new Handler($cache), $idleUsers), $cache->get('busy1'), $cache->lock('job', 600)]);

// A removal that is taken back has left copies on the servers that were to stay.
$resize = new Runbook('moving.md', 'Add or remove a server', array_keys(serversFor('phpredis', 4)));
$export($resize->block('remove'));
$smaller = getenv('NEW');
$deployOld = function () use ($deploy, $smaller): ShardedCache {
    putenv('NEW=' . getenv('OLD'));
    $cache = $deploy('alone');
    putenv("NEW=$smaller");
    return $cache;
};
$deploy('overlap')->setMultiple($idle);
Runbook::shell($resize->block('back'));
$kept = tally($deployOld(), array_keys($idle));
$deployOld()->deleteMultiple(array_keys($idle));
show([$kept, count(array_filter($deploy('overlap')->getMultiple(array_keys($idle))))]);

$page = file_get_contents(ROOT . '/docs/sessions.md');
preg_match_all('/^\| `(.+)` \| `(.+)` \|$/m', strstr($page, '## From Symfony', true), $table);
foreach (['phpredis' => [], 'memcached' => array_combine($table[1], $table[2])] as $client => $changes) {
    $addresses = array_keys(serversFor($client, 3));
    $runbook = new Runbook('sessions.md', 'From a native handler', $addresses, $changes);
    $settings = parse_ini_string($runbook->block('native'));
    $handler = $client === 'memcached' ? ['memcached', "$addresses[0],$addresses[1]"] : array_values($settings);
    $logIn = fn ($handler, $count) => array_map(fn () => visit($handler, '', fn () => $_SESSION['user'] = 'ann'), range(1, $count));
    $loggedIn = fn ($handler, $ids) => count(array_filter($ids, fn ($id) => isset(sessionData($handler, $id)['user'])));
    [$idleUsers, $counts, $loggedOut] = [$logIn($handler, 30), [], []];
    foreach ($runbook->steps() as [$stage, $commands]) {
        if ($commands !== null) {
            Runbook::shell($commands);
            continue;
        }
        putenv("STAGE=$stage");
        [$before, $handler] = [$handler, eval(str_replace('session_set_save_handler', 'return ', $runbook->block('handler')))];
        // A login is seen by the host before, which logs it out.
        $ids = $logIn($handler, 10);
        $counts[] = $loggedIn($before, $ids);
        array_map(fn ($id) => visit($before, $id, session_destroy(...)), $ids);
        array_push($loggedOut, ...$ids);
    }
    show([$client, $counts, $loggedIn($handler, $idleUsers), $loggedIn($handler, $loggedOut)]);
}
?>
--EXPECT--
add: Moves; Copied; Pruned
remove: Moves; Copied
replace: Moves; dead, and being replaced; Copied; Pruned
[{"kept":300},30,"during",null]
[{"kept":300},0]
["phpredis",[10,10,10,10],30,0]
["memcached",[10,10,10,10],30,0]
