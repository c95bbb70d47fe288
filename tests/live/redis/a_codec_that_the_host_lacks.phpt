--TEST--
A serializer or compression that the host lacks is refused as a setting, and is a miss as a value
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

require __DIR__ . '/forms.inc';

$fleet = new LiveFleet('phpredis', 1);
[$server] = $fleet->names;
foreach (forms() as $form => $options) {
    cacheOn('phpredis', $fleet->ring, options: $options)->set($form, tableRows());
}

foreach ([['serializer' => 'json'], ['serializer' => Redis::SERIALIZER_IGBINARY], ['compression' => 'gzip'], ['compression' => true]] as $options) {
    refusal(fn () => cacheOn('phpredis', $fleet->ring, options: $options));
}

foreach ([[], ['igbinary']] as $extensions) {
    echo 'With ', json_encode($extensions), "\n", implode("\n", onHostWith($extensions, $server, '
        foreach ([["serializer" => "igbinary"], ["compression" => "zstd"]] as $options) {
            try {
                $cache($options);
            } catch (Psr\SimpleCache\InvalidArgumentException $refusal) {
                $log->lines[] = $refusal->getMessage();
            }
        }
        $hits = array_filter($cache()->getMultiple(["p-", "pl", "pz", "pf", "i-", "iz"]));
        return [...$log->lines, "hits: " . implode(" ", array_keys($hits))];
    ')), "\n";
}
same(8, connectToRedis($server)->dbSize(), 'a host leaves what it cannot read');

echo 'Loaded with neither option: ', json_encode(onHostWith(['igbinary', 'redis'], $server, '
    $cache()->set("k", range(1, 500));
    $cache()->getMultiple(["k", "p-"]);
    return array_values(preg_grep("/Redis.(Codec|Compression|Envelope|ExpandedSize|Packer|UnreadableValue)$/", get_declared_classes()));
')), "\n";
?>
--EXPECT--
CHash\Cache\InvalidArgumentException: The option 'serializer' must be 'php' or 'igbinary'
CHash\Cache\InvalidArgumentException: The option 'serializer' must be 'php' or 'igbinary'
CHash\Cache\InvalidArgumentException: The option 'compression' must be 'lz4', 'zstd' or 'lzf'
CHash\Cache\InvalidArgumentException: The option 'compression' must be 'lz4', 'zstd' or 'lzf'
With []
The option 'serializer' is igbinary, which this host lacks
The option 'compression' is zstd, but this host lacks phpredis
it is compressed with lz4, but this host lacks phpredis
it is compressed with zstd, but this host lacks phpredis
it is compressed with lzf, but this host lacks phpredis
it is serialized with igbinary, which this host lacks
hits: p-
With ["igbinary"]
The option 'compression' is zstd, but this host lacks phpredis
it is compressed with lz4, but this host lacks phpredis
it is compressed with zstd, but this host lacks phpredis
it is compressed with lzf, but this host lacks phpredis
hits: p- i-
Loaded with neither option: ["CHash\\Backend\\Redis\\Codec"]
