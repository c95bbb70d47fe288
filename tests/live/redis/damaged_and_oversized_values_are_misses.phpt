--TEST--
Damaged bytes, and those that expand past the limit, are a miss with a line in the log, whatever the header says
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--INI--
memory_limit=512M
--FILE--
<?php

require __DIR__ . '/forms.inc';

$fleet = new LiveFleet('phpredis', 1);
[$server] = $fleet->names;
$redis = connectToRedis($server);
$log = new Lines();
$on = fn ($options = []) => cacheOn('phpredis', $fleet->ring, options: $options, logger: $log, timeout: 30);
$compress = function ($name, $bytes) use ($server) {
    $client = connectToRedis($server);
    $client->setOption(Redis::OPT_COMPRESSION, constant('Redis::COMPRESSION_' . strtoupper($name)));
    return $client->_compress($bytes);
};
set_error_handler(fn ($level, $message) => print(error_reporting() & $level ? "FAILED: $message\n" : ''));

$rows = tableRows(12);
$causes = [];
foreach (array_slice(forms(), 1) as $form => $options) {
    $on($options)->set('k', $rows);
    $whole = $redis->get('k');
    same($form, formOf($whole));
    $damaged = ['longer' => "{$whole}x"];
    foreach (range(4, strlen($whole) - 1) as $at) {
        $damaged["cut$at"] = substr($whole, 0, $at);
        foreach ([0x01, 0x80, 0xff] as $bits) {
            $damaged["flip$at.$bits"] = substr_replace($whole, chr(ord($whole[$at]) ^ $bits), $at, 1);
        }
    }
    $redis->mset($damaged);
    $cache = $on();
    $read = $cache->getMultiple(array_keys($damaged));
    // A few changes mean the same, such as another place to repeat the same bytes from.
    same([], array_filter($read, fn ($value) => $value !== null && $value !== $rows), $form);
    same([], array_filter($read, fn ($value, $key) => $value && str_starts_with($key, 'cut'), ARRAY_FILTER_USE_BOTH), $form);
    same(count($read) - count(array_filter($read)), total($cache, 'refusals'), $form);
    array_push($causes, ...$log->take());
}
$causes = array_unique($causes);
sort($causes);
echo implode("\n", $causes), "\n";

// serialize() adds 14 bytes to a string of this size.
foreach (COMPRESSIONS as $letter => $name) {
    $cache = $on(['compression' => $name]);
    foreach ([LIMIT => "p$letter", LIMIT + 1 => 'p-'] as $size => $form) {
        $text = str_repeat('a', $size - 14);
        same([$size, true], [strlen(serialize($text)), $cache->set('k', $text)]);
        same([$form, true], [formOf($redis->getRange('k', 0, 5)), $cache->get('k') === $text], "$name, $size bytes");
    }
}

// The host that reads these has too little memory to expand any of them.
$large = serialize(str_repeat('a', 2 * LIMIT));
foreach (COMPRESSIONS as $letter => $name) {
    $body = $compress($name, $large);
    foreach (['true' => strlen($large), 'false' => 1000] as $header => $size) {
        $redis->set('k', "\0chvp$letter" . pack('NN', $size, crc32($large)) . $body);
        $result = onHostWith(['igbinary', 'redis'], $server, 'ini_set("memory_limit", "12M"); return [$cache()->get("k"), $log->lines];');
        echo "$name with a $header header: ", json_encode($result), "\n";
    }
}

// An LZF body this long has its runs added up, and they must come to the size.
mt_srand(1);
$mixed = implode(array_map(fn () => str_repeat(md5(mt_rand()), mt_rand(1, 3)), range(1, 20_000)));
$on(['compression' => 'lzf'])->set('k', $mixed);
same(['pf', true, true], [formOf($redis->get('k')), $redis->strlen('k') > LIMIT / 88, $on()->get('k') === $mixed]);
$redis->set('k', substr($redis->get('k'), 0, -100));
show([$on()->get('k'), $log->take()]);
?>
--EXPECT--
warning chash: server S refused an item: it expands to more than 16 MiB
warning chash: server S refused an item: it has a form that this release does not know
warning chash: server S refused an item: its bytes are damaged
lz4 with a true header: [null,["it expands to more than 16 MiB"]]
lz4 with a false header: [null,["it expands to more than 16 MiB"]]
zstd with a true header: [null,["it expands to more than 16 MiB"]]
zstd with a false header: [null,["it expands to more than 16 MiB"]]
lzf with a true header: [null,["it expands to more than 16 MiB"]]
lzf with a false header: [null,["it expands to more than 16 MiB"]]
[null,["warning chash: server S refused an item: its bytes are damaged"]]
