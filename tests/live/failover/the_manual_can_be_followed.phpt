--TEST--
The commands in the page on outages do what it says, and its lines of the log are the package's
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/../../support/failover.inc';

$page = file_get_contents(ROOT . '/docs/outages.md');
$fleet = new LiveFleet('phpredis', 3);
[$restarted] = $fleet->names;
preg_match_all('/^ *chash (status|sync) (\S+) (.*)$/m', $page, $commands, PREG_SET_ORDER);
same(['status', 'sync'], array_column($commands, 1));
// The page's addresses are only examples, so the whole list is replaced.
[$status, $sync] = array_map(fn ($words) => connectedCommand($words[1], implode(',', $fleet->names), ...explode(' ', $words[3])), $commands);

$newCache = fn ($ring) => $fleet->cache($ring, copies: 2, options: ['prefix' => 'app:'], quorum: true);
$values = array_fill_keys(keys(300, 'k'), 'value');
$newCache($fleet->ring)->setMultiple($values);
show(preg_match_all('/ up$/m', output($status)));

$newCache((clone $fleet->ring)->markDown($restarted))->setMultiple(array_slice($values, 0, 30));
$fleet->flush($restarted);
show(run($status)[0]);
echo str_replace($restarted, 'S', output($sync));
show([run($status)[0], count($fleet->namesWith('app:k'))]);

$source = implode(array_map(file_get_contents(...), glob(ROOT . '/library/src/{Cache,Cache/Lease,Failover,Pool,Session}/*.php', GLOB_BRACE)));
preg_match_all('/^\| `(?:server S )?([^`]+)` \| (?:If|Yes)/m', $page, $lines);
foreach (preg_split('/\n|CAUSE|[\d.]+ s; |\b40 /', implode("\n", $lines[1])) as $words) {
    contains($words, $source, 'a line of the log');
}
show(count($lines[1]));
?>
--EXPECTF--
3
1
Server S is back
Copied %d keys (%s bytes), of %d listed
%A[0,600]
12
