--TEST--
Rings keep their placement through APCu, igbinary and a file shared with a host without the extension
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

extension_loaded('apcu') && extension_loaded('igbinary') || exit('skip needs php-apcu and php-igbinary');
?>
--INI--
apc.enable_cli=1
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$rings = [
    (new Flexihash\Flexihash())->addTargets(['10.0.0.1', '10.0.0.11', 'c'])->removeTarget('10.0.0.11'),
    (new Flexihash(new Flexihash_Md5Hasher()))->addTargets(['a', 'b']),
    (new ConsistentHash(servers(5), Layout::ketama()))->markDown(servers(1)[0]),
];
$owners = fn ($ring) => array_map($ring->lookup(...), keys(500));
foreach ($rings as $ring) {
    apcu_store('ring', $ring);
    same($owners($ring), $owners(apcu_fetch('ring')));
    same($owners($ring), $owners(igbinary_unserialize(igbinary_serialize($ring))));
    echo $ring::class, "\n";
}

$otherHost = [
    ...barePhp(),
    '-r',
    'require $argv[1]; echo serialize(unserialize(stream_get_contents(STDIN))->addTarget("d"));',
];
$returned = unserialize(output([...$otherHost, __DIR__ . '/../support/flexihash/model.inc'], serialize($rings[0])));
same($owners($rings[0]->addTarget('d')), $owners($returned));
?>
--EXPECT--
Flexihash\Flexihash
Flexihash
CHash\ConsistentHash
