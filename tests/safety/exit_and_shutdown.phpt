--TEST--
After exit in the middle of a build, rings still answer in shutdown functions and destructors
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

class Holder
{
    public $ring;

    public function __destruct()
    {
        echo 'destructor: ', $this->ring->addTarget('late')->removeTarget('a')->lookup('key'), "\n";
    }
}

$holder = new Holder();
$holder->ring = (new Flexihash\Flexihash())->addTarget('a');
$ring = new ConsistentHash(
    ['a'],
    Layout::ring(Hasher::callback(fn ($text) => $text === 'c-1' ? exit("exit\n") : crc32($text))),
);
register_shutdown_function(function () use ($ring) {
    show([$ring->getServers(), $ring->lookup('key'), (new Flexihash())->addTarget('new')->lookup('key')]);
});
$ring->addServers(['b', 'c']);
echo "not reached\n";
?>
--EXPECT--
exit
[["a"],"a","new"]
destructor: late
