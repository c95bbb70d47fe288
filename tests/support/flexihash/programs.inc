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
    require __DIR__ . '/model_of.inc';
    eval(substr(modelSource($version), strlen('<?php')));
} elseif ($implementation !== 'extension') {
    spl_autoload_register(function ($class) use ($implementation) {
        require "$implementation/src/" . strtr(preg_replace('/^Flexihash\\\\/', '', $class), '\\_', '//') . '.php';
    });
}
set_error_handler(fn () => true, E_DEPRECATED | E_WARNING);

[$ringClass, $interface, $crc32, $md5, $exception] = $version[0] === '1'
    ? ['Flexihash', 'Flexihash_Hasher', 'Flexihash_Crc32Hasher', 'Flexihash_Md5Hasher', 'Flexihash_Exception']
    : preg_filter(
        '/^/',
        'Flexihash\\\\',
        ['Flexihash', 'Hasher\HasherInterface', 'Hasher\Crc32Hasher', 'Hasher\Md5Hasher', 'Exception'],
    );
same($implementation === 'extension', (new ReflectionClass($ringClass))->isInternal(), 'the implementation');
eval("interface AnyHasher extends $interface {} class Crc32 extends $crc32 {} class Ring extends $ringClass {}");

require __DIR__ . '/own_classes.inc';
$version[0] === '4' && require __DIR__ . '/own_classes_version4.inc';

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
        'target' => [
            '10.0.0.1',
            '10.0.0.11',
            '10.0.0.111',
            '10.0.0.2',
            '10.0.0.21',
            'a',
            'a1',
            'a12',
            '',
            "n\0l",
            '7',
            '71',
            '-3',
        ],
        'weight' => [1, 1, 1, 1, 2, 0, 0.5, 0.01, 1.26, '2', '1.5', -1, NAN],
        'count' => [1, 2, 2, 3, 5, 50, 0, -1, -7, '2', 2.0, 2.5],
    ];
    $oddities = [
        'target' => ['07', '7.0', '7e0', ' 7'],
        'weight' => [true, null, '2 '],
        'count' => [true, '0.0', 'x', null, [1]],
    ];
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

// The same steps, from a file with strict types and from one without.
$source = substr(file_get_contents(__DIR__ . '/step.inc'), strlen('<?php'));
$callers = [eval($source), eval("declare(strict_types=1); $source")];

mt_srand(20240 + (int) $version);
$stored = $direction === 'read' ? fopen($file, 'r') : null;
ob_start(null, 65536);
for ($program = 0, $done = 0; $done < $operations; $program++) {
    $own = pick([OwnHasher::class, OwnHasher::class, NumberHasher::class]);
    $hasher = mt_rand(0, 1) ? pick([null, new $crc32(), new $md5(), new Crc32()]) : pick(
        [new SaltedCrc32(), ...array_map(fn ($kind) => new $own($kind), $own::KINDS)]
    );
    $class = pick(
        [
            $ringClass,
            $ringClass,
            Ring::class,
            Overriding::class,
            ...array_filter(['Typed'], fn ($name) => class_exists($name, false)),
        ]
    );
    $ring = new $class($hasher, pick([null, 1, 3, 12, 12, 25, '11', 4.5, 0]));
    $step = pick($callers);
    $ring = $stored ? unserialize(base64_decode(fgets($stored))) : $ring;
    $other = clone $ring;
    $pools = program_pools($version[0] === '3', mt_rand(0, 4) === 0);
    useStrategy(pick(array_values(STRATEGIES)));

    for ($steps = mt_rand(10, 190); $steps > 0; $steps--, $done++) {
        try {
            $result = $step($ring, $other, $pools, $version[0] === '3');
        } catch (Exception $thrown) {
            $result = [$thrown instanceof $exception, $thrown->getMessage()];
        } catch (TypeError $thrown) {
            // Only version 4 declares types. Under the others, every step here has an answer.
            $result = $version[0] === '4' ? TypeError::class : throw $thrown;
        }
        echo $program, ' ', Positions::$calls, ' ', json_encode($result, JSON_PRESERVE_ZERO_FRACTION), "\n";
    }
    if ($direction === 'write') {
        file_put_contents($file, base64_encode(serialize($ring)) . "\n", FILE_APPEND);
    }
}
