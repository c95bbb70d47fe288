--TEST--
Our own connection to memcached survives broken and partial replies, in bounded memory, and sends no command that it was not asked for
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Backend\Item;
use CHash\Backend\Memcached\MemcachedConnector;
use CHash\Backend\Request;
use CHash\Backend\ServerFailure;
use CHash\Backend\Verb;

require __DIR__ . '/../../support/cache.inc';
require __DIR__ . '/../../support/backend_contract.inc';

// The server greets as memcached does. Then it sends the bytes of a file and hangs up.
$file = scratch() . '/reply';
$server = fakeServer('if (fread($client, 100)) { fwrite($client, "VERSION 1.6.18\r\nMN\r\nMN\r\nMN\r\nMN\r\n"); fread($client, 9999);
    @fwrite($client, file_get_contents("' . $file . '")); } fclose($client);');
$connector = new MemcachedConnector([], 10);
$cases = [
    [Verb::Export, ['a' => 0, 'b' => 0], "VA 5 f0 c7 t-1\r\nhello\r\nEN\r\nMN\r\n"],
    [Verb::Set, ['a' => 'x', 'b' => 'y'], "HD\r\nSERVER_ERROR object too large for cache\r\nMN\r\n"],
    [Verb::Add, ['a' => 'x', 'b' => 'y'], "STORED\r\nVA 1 f0 c9\r\nx\r\nNOT_STORED\r\nVA 1 f0 c4\r\nz\r\nMN\r\n"],
    [Verb::Swap, ['a' => [new Item('x', version: '1'), null], 'b' => [new Item('y', version: '2'), null]], "HD\r\nEX\r\nMN\r\n"],
];
$outcome = function ($verb, $arguments, $bytes) use ($connector, $server, $file) {
    file_put_contents($file, $bytes);
    $backend = $connector->connect($server->address);
    try {
        return array_keys(ask($backend, $verb, $arguments)->hits);
    } catch (ServerFailure) {
        return 'failure';
    } finally {
        $backend->close();
    }
};
mt_srand(1);
$pieces = ["\r\n", ' ', '-1', '99999999999999999999', 'VA 999999999 ', 'VA 20000000 f0', 'MN', 'HD', 'EN', "\0", 'ERROR', str_repeat('x', 5000)];
$memory = memory_get_peak_usage();
$seen = [];
foreach ($cases as [$verb, $arguments, $whole]) {
    same(['a'], $outcome($verb, $arguments, $whole), $verb->name);
    foreach (range(0, strlen($whole) - 1) as $length) {
        same('failure', $outcome($verb, $arguments, substr($whole, 0, $length)), "$verb->name cut at $length");
    }
    same('failure', $outcome($verb, $arguments, "HD\r\n$whole"), 'a reply too many');
    for ($round = 0; $round < ((int) getenv('CHASH_SEEDS') ?: 500); $round++) {
        $broken = substr_replace($whole, pick([...$pieces, chr(mt_rand(0, 255))]), mt_rand(0, strlen($whole)), mt_rand(0, 4));
        $seen[gettype($outcome($verb, $arguments, $broken))] = true;
    }
}
ksort($seen);
show([array_keys($seen), memory_get_peak_usage() - $memory < 2 << 20]);

// No key, and no value on a server that lacks meta commands, is ever taken for a command.
$real = current(serversFor('memcached', 1));
$proxy = behindProxy($real->address);
foreach ([[$real, []], [$real, [Memcached::OPT_BINARY_PROTOCOL => true]], [$proxy, []]] as [$target, $options]) {
    $cache = cacheOn('memcached', ringOf([$target->address]), options: $options)->withReservedCharacters();
    $cache->set('canary', 1);
    $key = fn () => implode(array_map(fn () => pick([' ', "\r", "\n", "\r\n", "\0", 'md canary', 'delete canary', 'a', str_repeat('k', 90)]), range(0, mt_rand(0, 5))));
    $values = array_fill_keys(array_map($key, range(1, 300)), "\r\ndelete canary\r\n");
    same([true, $values, true, 1], [$cache->setMultiple($values), $cache->getMultiple(array_keys($values)), $cache->deleteMultiple(array_keys($values)), $cache->get('canary')]);
}
?>
--EXPECT--
[["array","string"],true]
