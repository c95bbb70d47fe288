<?php

/** Applications that use, test for or declare the global names. */

/** Each is a script and what it must print, whatever PHP's settings are and whichever script ran before it. */
function nameScenarios()
{
    $whose = 'echo (new ReflectionClass("ConsistentHash"))->isInternal() ? "chash" : "own";';
    $guards = [
        'if (!class_exists("ConsistentHash")) { class ConsistentHash {} }',
        'if (!class_exists(ConsistentHash::class, false)) { class ConsistentHash {} }',
        'if (class_exists("\\\\consistenthash") === false) { require __DIR__ . "/own.php"; }',
        'if (true != class_exists("ConsistentHash")) { include_once __DIR__ . "/own.php"; }',
        'if (class_exists("ConsistentHash")) { $loaded = 1; } else { require __DIR__ . "/own.php"; }',
        'class_exists("ConsistentHash") || require __DIR__ . "/own.php";',
        'class_exists("ConsistentHash") and exit("declared twice"); require __DIR__ . "/own.php";',
        '$has = class_exists("ConsistentHash"); $n = strlen(__DIR__); if (!$has) { require __DIR__ . "/own.php"; }',
        'if (!class_exists("ConsistentHash") && is_dir(__DIR__)) { require __DIR__ . "/own.php"; }',
        'if (!class_exists("ConsistentHash") || !class_exists("stdClass")) { require __DIR__ . "/own.php"; }',
        'foreach (["stdClass", "ConsistentHash"] as $c) { if (!class_exists($c)) { require __DIR__ . "/own.php"; } }',
        'function load($c) { if (class_exists($c)) { return; } require __DIR__ . "/own.php"; } load("ConsistentHash");',
        'if (!class_exists("ConsistentHash")) { class Mine {} class_alias("Mine", "ConsistentHash"); }',
        'if (!class_exists("ConsistentHash")) { spl_autoload_register(fn () => require __DIR__ . "/own.php"); }',
        'class_exists("ConsistentHash") or print "no"; if (!class_exists("ConsistentHash")) { class ConsistentHash {} }',
        'class_exists("ConsistentHash") or print "no"; require __DIR__ . "/namespaced_guard.php";',
    ];
    $noGuards = [
        'class_exists("ConsistentHash") or print "no"; require __DIR__ . "/empty.php";',
        'if (!class_exists("ConsistentHash")) { throw new Exception(); } require __DIR__ . "/empty.php";',
        'if (!class_exists("ConsistentHash")) { require __DIR__ . "/empty.php"; exit("no"); }',
        'if (class_exists("ConsistentHash")) { require __DIR__ . "/empty.php"; } else { echo "no"; }',
        'if (!class_exists("ConsistentHash")) { class Fallback {} echo "no"; }',
        'array_map("class_exists", ["ConsistentHash"])[0] or print "no";',
    ];
    return [
        ...array_map(fn ($code) => ["$code $whose", 'own'], $guards),
        ...array_map(fn ($code) => ["$code $whose", 'chash'], $noGuards),
        [
            'if (!interface_exists("Flexihash_Hasher")) { interface Flexihash_Hasher {} }
            if (!class_exists("Flexihash_Crc32Hasher")) { class Flexihash_Crc32Hasher implements Flexihash_Hasher {} }
            if (!class_exists("Flexihash_Md5Hasher")) { class Flexihash_Md5Hasher implements Flexihash_Hasher {} }
            if (!class_exists("Flexihash_Exception")) { class Flexihash_Exception extends Exception {} }
            if (!class_exists("Flexihash")) { class Flexihash {} }
            if (!class_exists("ConsistentHashing")) { class ConsistentHashing {} }
            echo count(array_filter(
                ["Flexihash_Hasher", "Flexihash_Crc32Hasher", "Flexihash_Md5Hasher", "Flexihash_Exception", "Flexihash"],
                fn ($name) => (new ReflectionClass($name))->isUserDefined(),
            )), get_class(new ConsistentHashing());',
            '5ConsistentHashing',
        ],
        ['try { (new Flexihash())->lookup("k"); } catch (Flexihash_Exception) { echo "caught"; }', 'caught'],
        [
            'function takes(ConsistentHash $ring): ConsistentHash { return $ring; }
            echo get_class(takes(new ConsistentHash()));',
            'CHash\ConsistentHash',
        ],
        [
            '[$ring, $old] = [new ConsistentHash(), new Flexihash()];
            [$a, $b] = json_decode(\'["ConsistentHash", "FLEXIHASH"]\');
            echo json_encode([$ring instanceof $a, $old instanceof $b, is_a($ring, $a), get_class(new $a())]);',
            '[true,true,true,"CHash\\\\ConsistentHash"]',
        ],
        [
            'foreach ([fn () => new ConsistentHash([""]), fn () => ConsistentHash::fromString("a a"), fn () => new Flexihash(1)] as $call) {
                try { $call(); } catch (Throwable $thrown) { echo (int) ($thrown->getFile() === __FILE__); }
            }',
            '111',
        ],
        ['new ConsistentHash(); require __DIR__ . "/uses_before_declaring.php";', 'Pool'],
        [
            'require __DIR__ . "/conditional_library.php";
            echo (new Flexihash\Flexihash())->addTarget("a")->lookup("k");',
            'a',
        ],
        ['require __DIR__ . "/own.php"; require __DIR__ . "/shared.php";', 'own 7 1'],
        ['new ConsistentHash(); require __DIR__ . "/shared.php";', 'chash 0 0'],
    ];
}

/** A folder in which scenario n is n.php. */
function scenarioFolder(array $scenarios)
{
    $files = [
        'empty.php' => '<?php',
        'own.php' => '<?php class ConsistentHash {
            public $count = 7;
            function __construct() { $GLOBALS["made"] = 1; }
            static function fromString(&$list) { $list = "own"; }
        }',
        'namespaced_guard.php' => '<?php namespace App; if (!class_exists("ConsistentHash")) { require __DIR__ . "/own.php"; }',
        'uses_before_declaring.php' => '<?php echo get_class(new Pool()); class Pool extends ConsistentHash {}',
        'conditional_library.php' => '<?php namespace Flexihash; if (PHP_VERSION_ID > time() % 2) { class Flexihash {} }',
        'made.php' => '<?php function made() { $GLOBALS["made"] = 0; new ConsistentHash(); return $GLOBALS["made"]; }',
        'shared.php' => '<?php require __DIR__ . "/made.php";
            function listed() { $list = "chash"; ConsistentHash::fromString($list); return $list; }
            function counted(ConsistentHash $ring) { $count = $ring->count; return is_array($count) ? count($count) : $count; }
            for ($i = 0; $i < 100; $i++) { $seen[listed() . " " . counted(new ConsistentHash()) . " " . made()] = 1; }
            echo implode(" | ", array_keys($seen));',
    ];
    foreach ($scenarios as $number => [$code]) {
        $files["$number.php"] = "<?php $code";
    }
    return scratch($files);
}
