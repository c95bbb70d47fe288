--TEST--
The manual's example for each stack runs on real servers
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms('memcached', 'redis-server');
needExtensions('memcached', 'redis');
needFrameworks();
?>
--FILE--
<?php

require __DIR__ . '/../support/library.inc';
require __DIR__ . '/../support/manual.inc';

$addresses = [];
foreach (['memcached' => 11211, 'redis' => 6379] as $kind => $port) {
    foreach (array_keys(startServers($kind, 3)) as $i => $address) {
        $addresses['10.0.0.' . ($i + 1) . ":$port"] = $address;
        $addresses["'10.0.0." . ($i + 1) . "', 'port' => $port"] = str_replace(':', "', 'port' => ", "'$address");
    }
}
$start = '<?php require "' . vendorAutoloader() . '"; require "' . ROOT . '/examples/autoload.php";';
$laravel = 'require "' . ROOT . '/tests/support/laravel.inc"; $cache = laravelCache([%s])->store("sharded");
    $cache->put("greeting", "hello", 60); echo $cache->get("greeting");';
$laravelSessions = 'require "' . ROOT . '/tests/support/laravel.inc"; laravelCache([%s]);
    config(["session" => [%s "lifetime" => 5, "cookie" => "id"]]);
    app()->register(Illuminate\Session\SessionServiceProvider::class);
    $start = fn () => app("session")->forgetDrivers()->driver();
    ($first = $start())->put("greeting", "hello"); $first->save();
    ($next = $start())->setId($first->getId()); $next->start(); echo $next->get("greeting");';
ignoreLeaksOfChildren();
preg_match_all(
    '/^```php (?!runbook-)(\S+)\n(.*?)^```/ms',
    implode(array_map(file_get_contents(...), pages())),
    $examples,
    PREG_SET_ORDER,
);
foreach ($examples as [, $stack, $code]) {
    same(true, substr_count($code, "\n") <= 10, "$stack has ten lines or fewer");
    $code = strtr(match ($stack) {
        'laravel' => sprintf($laravel, $entry = $code),
        'laravel-sessions' => sprintf($laravelSessions, $entry, $code),
        default => $code,
    }, $addresses);
    // No example may reach for an address that is not ours.
    str_contains($code, '10.0.0.') && exit("$stack has an unknown server");
    echo "$stack: ", output([php()[0], '-d', 'extension=' . extensionFile()], "$start $code"), "\n";
}
?>
--EXPECT--
readme: hello
redis: hello
psr-16: hello
remember: hello
predis: hello
redis-array: hello
laravel: hello
laravel-sessions: hello
memcached: hello
outages: hello
sessions: hello
