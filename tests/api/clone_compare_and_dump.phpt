--TEST--
A clone is independent, == compares placements, and var_dump() shows layout and servers
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';

$ring = (
    new ConsistentHash(['a' => 2, 'b' => 1], Layout::ring(Hasher::crc32()->ofMd5(), '5')->withHashTag())
)->markDown('b');
$ring->find('key');
$clone = clone $ring;
show([$clone == $ring, $clone->getLayout() === $ring->getLayout(), $clone->markUp('b') == $ring, $ring->isDown('b')]);
show(
    [
        new ConsistentHash(['1']) == new ConsistentHash(['01']),
        new ConsistentHash(['a']) == new ConsistentHash(['a'], Layout::standard(160)),
    ]
);
show(
    [
        Layout::standard() == Layout::standard(1),
        clone Hasher::md5() == Hasher::md5(),
        Hasher::md5() == Layout::ketama(),
        Layout::predis(1) == Layout::predis(true),
    ]
);
var_dump($ring);

class Quiet extends ConsistentHash
{
    public function __debugInfo()
    {
        return ['servers' => count($this->getServers())];
    }
}
var_dump(Quiet::fromString('a, b'));
refusal(function () {
    $layout = Layout::standard();
    $layout->replicas = 1;
});
?>
--EXPECTF--
[true,true,false,true]
[false,true]
[false,true,false,true]
object(CHash\ConsistentHash)#%d (4) {
  ["count"]=>
  array(1) {
    ["a"]=>
    int(1)
  }
  ["layout":"CHash\ConsistentHash":private]=>
  object(CHash\Layout)#%d (3) {
    ["factory"]=>
    string(4) "ring"
    ["arguments"]=>
    array(5) {
      ["hasher"]=>
      object(CHash\Hasher)#%d (3) {
        ["factory"]=>
        string(5) "crc32"
        ["arguments"]=>
        array(0) {
        }
        ["ofMd5"]=>
        int(1)
      }
      ["replicas"]=>
      int(5)
      ["label"]=>
      string(12) "{server}-{i}"
      ["search"]=>
      enum(CHash\Search::AtOrAfter)
      ["collision"]=>
      enum(CHash\Collision::Share)
    }
    ["hashTag"]=>
    string(2) "{}"
  }
  ["servers":"CHash\ConsistentHash":private]=>
  array(2) {
    ["a"]=>
    float(2)
    ["b"]=>
    float(1)
  }
  ["down":"CHash\ConsistentHash":private]=>
  array(1) {
    [0]=>
    string(1) "b"
  }
}
object(Quiet)#%d (1) {
  ["servers"]=>
  int(2)
}
Error: Cannot create dynamic property CHash\Layout::$replicas
