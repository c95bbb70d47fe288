--TEST--
ShardedCache passes the PSR-16 conformance suite, on memcached and on PSR-16 backends
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms('memcached');
needExtensions('memcached');
needPrograms('phpunit');
stream_resolve_include_path('Cache/IntegrationTests/SimpleCacheTest.php') || exit('skip needs the conformance suite');
?>
--FILE--
<?php

require __DIR__ . '/../support/library.inc';

ignoreLeaksOfChildren();
putenv('SERVERS=' . implode(',', array_keys(startServers('memcached', 3))));
$suite = file_get_contents(__DIR__ . '/../support/SimpleCacheConformance.inc');
$folder = scratch(['SimpleCacheConformance.php' => str_replace('__DIR__', var_export(__DIR__, true), $suite)]);
$phpunit = [php()[0], '-d', 'extension=' . extensionFile(), program('phpunit'), '--do-not-cache-result'];
foreach (['memcached', 'backends'] as $form) {
    putenv("FORM=$form");
    [$status, $report] = run([...$phpunit, 'SimpleCacheConformance.php'], '', $folder);
    $passed = $status === 0 && preg_match('/(?:OK \(|Tests: )\d{3}/', $report) && !str_contains($report, 'Skipped');
    echo $passed ? "$form: passed\n" : $report;
}
?>
--EXPECT--
memcached: passed
backends: passed
