<?php

/** One request of threads.c: every layout, the drop-in and the global names, summed up in a number. */

require __DIR__ . '/../../cli/autoload.php';
require __DIR__ . '/../support/kept_rings.inc';

$keys = array_map(fn ($i) => "key:$i", range(1, 200));
$servers = array_map(fn ($i) => "10.0.0.$i:11211", range(1, 12));
$answers = [];
foreach (CHash\Cli\Catalogue::NAMED as $expression) {
    $ring = unserialize(serialize(new ConsistentHash($servers, CHash\Cli\Expression::layout($expression))));
    $answers[] = [$ring->lookupMany($keys), $ring->diff((clone $ring)->removeServer($servers[3]), $keys)->flows];
}

// Each thread keeps its own rings, and a small cache makes it evict some that are in use.
ini_set('chash.cache_size', random_int(0, 1) ? '8M' : '40K');
$answers[] = array_map(programOnNearlyAlikeFleets(...), range(1, 10));

// A setting belongs to its own request.
$answers[] = ini_set('chash.flexihash_version', '4');
foreach ([new Flexihash(), new Flexihash\Flexihash(new Flexihash\Hasher\Md5Hasher())] as $ring) {
    $ring = unserialize(serialize($ring->addTargets($servers)->addTarget(7)));
    $answers[] = array_map($ring->lookup(...), $keys);
    try {
        $ring->removeTarget('absent');
    } catch (Flexihash_Exception $thrown) {
        $answers[] = $thrown->getMessage();
    }
}
return 1 + crc32(serialize($answers));
