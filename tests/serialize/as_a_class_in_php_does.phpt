--TEST--
__sleep(), __wakeup() and references work as in any class, and a failure changes nothing
--FILE--
<?php

use CHash\ConsistentHash;
use CHash\Hasher;

require __DIR__ . '/../support/harness.inc';

$members = 'public int $a = 1; public int|string $b = 2; private $kept = "new"; protected $guarded = "new";
            public $connection = "closed";
    public function use() { [$this->kept, $this->guarded, $this->connection] = ["used", "used", "open"];
            $this->b = &$this->a; return $this; }
    public function __sleep() { return ["a", "b", "kept", "guarded", "missing"]; }
    public function __wakeup() { $this->connection .= ", then reopened"; }
    public function report() {
        $this->a = 5;
        try { $this->b = "text"; } catch (TypeError) { return [$this->b, $this->kept, $this->guarded, $this->connection]; }
    }';
$hooked = PHP_VERSION_ID < 80400 ? 'public int $doubled;' : 'public int $doubled { set => 2 * $value; }';
error_reporting(E_ALL & ~E_DEPRECATED);
eval(
    "class Plain { $members } class Pool extends CHash\\ConsistentHash {
            $members } class Hooked extends CHash\\ConsistentHash { $hooked }"
);
set_error_handler(fn ($level, $message) => print strtr($message, ['"missing"' => 'it']) . "\n", E_WARNING);
same(
    unserialize(serialize((new Plain())->use()))->report(),
    $report = unserialize(serialize((new Pool(['x']))->use()))->report(),
);
show($report);

$ring = new Hooked();
$ring->doubled = 5;
same($ring->doubled, unserialize(serialize($ring))->doubled);

$ring = new Hooked(['old']);
$data = (new ConsistentHash(['new']))->__serialize();
refusal(fn () => $ring->__unserialize(['properties' => ['count' => ['x' => 1], 'doubled' => []]] + $data));
show([$ring->getServers(), $ring->count]);

class Secretive
{
    public static function hashers()
    {
        return [
            Hasher::callback([self::class, 'hidden']),
            Hasher::callback([new self(), 'own']),
            Hasher::callback([self::class, 'open']),
        ];
    }

    public static function open($text)
    {
        return 1;
    }

    public function __call($name, $arguments)
    {
        return 2;
    }

    private static function hidden($text)
    {
        return 3;
    }

    private function own($text)
    {
        return 4;
    }
}

foreach ([...Secretive::hashers(), Hasher::callback([new Secretive(), 'magic'])] as $hasher) {
    refusal(fn () => same($hasher->hash(''), unserialize(serialize($hasher))->hash('')));
}
?>
--EXPECT--
serialize(): it returned as member variable from __sleep() but does not exist
serialize(): it returned as member variable from __sleep() but does not exist
[5,"used","used","closed, then reopened"]
CHash\Exception: Invalid serialized CHash\ConsistentHash: Cannot assign array to property Hooked::$doubled of type int
[["old"],[]]
CHash\Exception: This hasher cannot be serialized, as unserialize() could not reach its callback; use a function, or a public method under its class's full name
CHash\Exception: This hasher cannot be serialized, as unserialize() could not reach its callback; use a function, or a public method under its class's full name
nothing was thrown
nothing was thrown
