--TEST--
ShardedCache passes the PSR-16 conformance suite in every form, and the adapter for Symfony passes PSR-6's
--SKIPIF--
<?php

require __DIR__ . '/../../support/needs_cache.inc';

needPrograms('phpunit');
stream_resolve_include_path('Cache/IntegrationTests/SimpleCacheTest.php') || exit('skip needs the conformance suite');
?>
--FILE--
<?php

require __DIR__ . '/../../support/cache.inc';

ignoreLeaksOfChildren();
$runs = [];
foreach (['SimpleCacheConformance' => [...CLIENTS, 'backends'], 'CachePoolConformance' => ['memcached', 'predis']] as $suite => $forms) {
    $source = file_get_contents(ROOT . "/tests/support/$suite.inc");
    $folder = scratch(["$suite.php" => str_replace('__DIR__', var_export(ROOT . '/tests/support', true), $source)]);
    foreach ($forms as $form) {
        $runs[] = [$suite, $folder, $form, implode(',', array_keys(serversFor($form === 'backends' ? 'memcached' : $form, 3)))];
    }
}
// The suites mostly sleep, so they run together.
echo implode(inParallel(count($runs), function ($index) use ($runs) {
    [$suite, $folder, $form, $servers] = $runs[$index];
    $phpunit = [php()[0], '-d', 'extension=' . extensionFile(), '-d', 'zend.assertions=1', program('phpunit'), '--do-not-cache-result'];
    [$status, $report] = run([...$phpunit, "$suite.php"], '', $folder, ['FORM' => $form, 'SERVERS' => $servers] + getenv());
    $passed = $status === 0 && preg_match('/(?:OK \(|Tests: )\d{3}/', $report) && !str_contains($report, 'Skipped');
    return $passed ? "$suite, $form: passed\n" : $report;
}));
?>
--EXPECT--
SimpleCacheConformance, memcached: passed
SimpleCacheConformance, phpredis: passed
SimpleCacheConformance, predis: passed
SimpleCacheConformance, backends: passed
CachePoolConformance, memcached: passed
CachePoolConformance, predis: passed
