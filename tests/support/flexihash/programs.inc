<?php

/**
 * Runs seeded random programs on whichever Flexihash this process has, and prints a line for each
 * operation. Two implementations are the same if they print the same.
 *
 * Arguments: IMPLEMENTATION VERSION OPERATIONS [FILE write|read]
 * IMPLEMENTATION is "extension", "model", or a folder with the library. With FILE, the rings that the
 * programs end with are written to it, or those of another process are read from it and used.
 */

require __DIR__ . '/../harness.inc';

[, $implementation, $version, $operations, $file, $direction] = $argv + [4 => null, null];

if ($implementation === 'model') {
    require __DIR__ . ($version === '1' ? '/model_version1.inc' : '/model.inc');
} elseif ($implementation !== 'extension') {
    spl_autoload_register(function ($class) use ($implementation) {
        require "$implementation/src/" . strtr(preg_replace('/^Flexihash\\\\/', '', $class), '\\_', '//') . '.php';
    });
}
set_error_handler(fn () => true, E_DEPRECATED | E_WARNING);

[$ringClass, $interface, $crc32, $md5, $exception] = $version === '1'
    ? ['Flexihash', 'Flexihash_Hasher', 'Flexihash_Crc32Hasher', 'Flexihash_Md5Hasher', 'Flexihash_Exception']
    : preg_filter('/^/', 'Flexihash\\\\', ['Flexihash', 'Hasher\HasherInterface', 'Hasher\Crc32Hasher', 'Hasher\Md5Hasher', 'Exception']);
same($implementation === 'extension', (new ReflectionClass($ringClass))->isInternal(), 'the implementation');
eval("interface AnyHasher extends $interface {} class Crc32 extends $crc32 {} class Ring extends $ringClass {}");

class SaltedCrc32 extends Crc32
{
    public function hash($string): int
    {
        return parent::hash("salt$string");
    }
}

class OwnHasher implements AnyHasher
{
    public const KINDS = ['signed', 'wide', 'decimal', 'hex', 'short hex', 'crowded', 'stateful', 'throwing', 'float'];

    /** A digest of every argument so far, in order. */
    public static $calls = 0;

    private $count = 0;

    public function __construct(private $kind)
    {
    }

    public function hash($string)
    {
        self::$calls = crc32(self::$calls . get_debug_type($string) . $string);
        $crc = crc32($string);
        return match ($this->kind) {
            'signed' => $crc - 2 ** 31,
            'wide' => unpack('q', md5($string, true))[1],
            'decimal' => sprintf('%u', $crc % 2 ? $crc : -$crc),
            'hex' => sprintf('%08x', $crc),
            'short hex' => strtr(substr(md5($string), 0, 3), 'abc', 'e01'),
            'crowded' => $crc % 40,
            'stateful' => ($crc + ++$this->count * 7919) % 100_000,
            'throwing' => $crc % 60 ? $crc : throw new DomainException('unlucky'),
            'float' => $crc / 7,
        };
    }
}

class Overriding extends Ring
{
    public $added = 0;

    public function addTarget($target, $weight = 1)
    {
        return parent::addTarget($target, $weight + $this->added++ % 2);
    }

    public function lookupList($resource, $requestedCount): array
    {
        return array_reverse(parent::lookupList("+$resource", $requestedCount));
    }

    public function getAllTargets(): array
    {
        return [...parent::getAllTargets(), $this->added];
    }
}

class Key
{
    public function __construct(private $text)
    {
    }

    public function __toString()
    {
        return $this->text;
    }
}

/** Version 3 throws a TypeError for what is no string, where the drop-in follows version 2. */
function program_pools($strict, $odd)
{
    $pools = [
        'target' => ['10.0.0.1', '10.0.0.11', '10.0.0.111', '10.0.0.2', '10.0.0.21', 'a', 'a1', 'a12', '', "n\0l", '7', '71', '-3'],
        'weight' => [1, 1, 1, 1, 2, 0, 0.5, 0.01, 1.26, '2', '1.5', -1, NAN],
        'count' => [1, 2, 2, 3, 5, 50, 0, -1, -7, '2', 2.0, 2.5],
    ];
    $oddities = ['target' => ['07', '7.0', '7e0', ' 7'], 'weight' => [true, null, '2 '], 'count' => [true, '0.0', 'x', null, [1]]];
    if (!$strict) {
        array_push($pools['target'], 7, 71, 0, -3, PHP_INT_MAX);
        array_push($oddities['target'], 7.0, 2.5, true, null);
    }
    return $odd ? array_merge_recursive($pools, $oddities) : $pools;
}

function program_key($strict)
{
    $key = mt_rand(0, 3) ? 'key' . mt_rand() : pick(['10.0.0.1', 'a', '7']) . mt_rand(0, 12);
    return $strict || mt_rand(0, 3) ? $key : pick([mt_rand(-50, 999), new Key($key), 1.5, true, null]);
}

function program_step(&$ring, &$other, $pools, $strict)
{
    $target = pick($pools['target']);
    $several = [$target, pick($pools['target']), pick($pools['target'])];
    $dice = mt_rand(1, 100);
    return match (true) {
        $dice <= 18 => $ring->addTarget($target, pick($pools['weight'])) === $ring,
        $dice <= 20 => $ring->addTargets($several) === $ring,
        $dice <= 21 => $ring->addTargets((fn () => yield from $several)(), weight: pick($pools['weight'])) === $ring,
        $dice <= 33 => $ring->removeTarget($target) === $ring,
        $dice <= 65 => $ring->lookup(program_key($strict)),
        $dice <= 90 => $ring->lookupList(program_key($strict), pick($pools['count'])),
        $dice <= 92 => $ring->getAllTargets(),
        $dice <= 93 => (string) $ring,
        $dice <= 95 => (bool) $other = clone $ring,
        $dice <= 97 => (bool) [$ring, $other] = [$other, $ring],
        $dice <= 98 => (bool) $other = unserialize(serialize($ring)),
        $dice <= 99 => (bool) serialize($ring),
        default => mt_rand(0, 9) ?: $ring->__construct(null, pick([null, 3])),
    };
}

mt_srand(20240 + (int) $version);
$stored = $direction === 'read' ? fopen($file, 'r') : null;
ob_start(null, 65536);
for ($program = 0, $done = 0; $done < $operations; $program++) {
    $hasher = mt_rand(0, 1) ? pick([null, new $crc32(), new $md5(), new Crc32()]) : pick([new SaltedCrc32(), ...array_map(fn ($kind) => new OwnHasher($kind), OwnHasher::KINDS)]);
    $class = pick([$ringClass, $ringClass, Ring::class, Overriding::class]);
    $ring = new $class($hasher, pick([null, 1, 3, 12, 12, 25, '11', 4.5, 0]));
    $ring = $stored ? unserialize(base64_decode(fgets($stored))) : $ring;
    $other = clone $ring;
    $pools = program_pools($version === '3', mt_rand(0, 4) === 0);
    ini_set('chash.sort_after', pick(array_values(STRATEGIES)));

    for ($steps = mt_rand(10, 190); $steps > 0; $steps--, $done++) {
        try {
            $result = program_step($ring, $other, $pools, $version === '3');
        } catch (Exception $thrown) {
            $result = [$thrown instanceof $exception, $thrown->getMessage()];
        }
        echo $program, ' ', OwnHasher::$calls, ' ', json_encode($result, JSON_PRESERVE_ZERO_FRACTION), "\n";
    }
    if ($direction === 'write') {
        file_put_contents($file, base64_encode(serialize($ring)) . "\n", FILE_APPEND);
    }
}
