--TEST--
A hasher or an error handler that changes a Flexihash mid-call has the effect that it has on the model
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$program = <<<'PHP'
    <?php
    $argv[1] === 'model' && require $argv[2];
    class Meddler implements Flexihash\Hasher\HasherInterface {
        public static $ring, $depth = 0;
        public function hash($string) {
            self::meddle();
            return mt_rand(0, 20) ? crc32($string) % 500 : 1.5;
        }
        public static function meddle() {
            if (self::$depth < 2 && mt_rand(0, 5) === 0) {
                self::$depth++;
                step();
                self::$depth--;
            }
        }
    }
    function step() {
        $ring = Meddler::$ring;
        try {
            echo json_encode(match (mt_rand(0, 5)) {
                0, 1 => (bool) $ring->addTarget('t' . mt_rand(0, 6)),
                2 => (bool) $ring->removeTarget('t' . mt_rand(0, 6)),
                3 => $ring->lookupList('k' . mt_rand(), 3),
                4 => (clone $ring)->getAllTargets(),
                5 => strlen(serialize($ring)) > 0,
            }), "\n";
        } catch (Flexihash\Exception $refusal) {
            echo $refusal->getMessage(), "\n";
        }
    }
    set_error_handler(fn () => [$argv[3] && Meddler::meddle()]);
    for ($seed = 0; $seed < 200; $seed++) {
        mt_srand($seed);
        Meddler::$ring = new Flexihash\Flexihash(new Meddler(), 4);
        array_map('step', range(1, 40));
    }
    PHP;
$script = scratch(['program.php' => $program]) . '/program.php';
$model = __DIR__ . '/../support/flexihash/model.inc';
$transcript = output([...php(), $script, 'extension', '', '0']);
same(output([...php(['chash.flexihash' => 0]), $script, 'model', $model, '0']), $transcript);
show(
    [
        substr_count($transcript, "\n") > 8000,
        substr_count(output([...php(), $script, 'extension', '', '1']), "\n") > 8000,
    ]
);

// A resource's __toString() empties the ring, and makes it leave the fast path.
$ring = (new Flexihash\Flexihash())->addTargets(['a', 'b']);
echo $ring->lookup(new class ($ring) {
    public function __construct(private $ring)
    {
    }

    public function __toString()
    {
        $this->ring->removeTarget('a')->removeTarget('b')->addTarget('1.0');
        return 'key';
    }
}), "\n";
?>
--EXPECT--
[true,true]
1.0
