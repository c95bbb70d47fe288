--TEST--
Weights and hashers that the library would die of are refused, and the ring answers as before
--FILE--
<?php

use Flexihash\Flexihash;
use Flexihash\Hasher\HasherInterface;

require __DIR__ . '/../support/harness.inc';

$hasher = new class implements HasherInterface {
    public $result;

    public function hash($string)
    {
        return $this->result ? ($this->result)() : crc32($string);
    }
};
foreach ([null, $hasher] as $each) {
    $ring = (new Flexihash($each))->addTargets(['a', 'b']);
    $before = array_map($ring->lookup(...), keys(100));
    foreach ([INF, 1e9, PHP_INT_MAX, 262_143, 'heavy', []] as $weight) {
        refusal(fn () => $ring->addTarget('c', $weight));
    }
    same([['a', 'b'], $before], [$ring->getAllTargets(), array_map($ring->lookup(...), keys(100))]);
}

foreach ([fn () => throw new LogicException('no'), fn () => [], fn () => new stdClass()] as $i => $hasher->result) {
    refusal(fn () => $ring->addTarget("c$i"));
}
$hasher->result = null;
same($before, array_map($ring->lookup(...), keys(100)));
?>
--EXPECT--
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
TypeError: Unsupported operand types: int * string
TypeError: Unsupported operand types: int * array
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
Flexihash\Exception: Server "c" would take the ring past its limit of 16777216 points; use smaller weights, fewer replicas or fewer servers
TypeError: Unsupported operand types: int * string
TypeError: Unsupported operand types: int * array
LogicException: no
TypeError: Illegal offset type: a target or a position must be an int or a string, array given
TypeError: Illegal offset type: a target or a position must be an int or a string, stdClass given
