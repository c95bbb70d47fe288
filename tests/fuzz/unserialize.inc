<?php

/**
 * Mutates serialized rings, opens them, and uses whatever opens. Only an exception may come of it;
 * under the sanitizers, that also means no bad access and no leak.
 *
 * Arguments: native|flexihash SEED SECONDS, or a count of rounds as "5000x" in place of SECONDS
 */

require __DIR__ . '/../support/harness.inc';

use CHash\ConsistentHash;
use Flexihash\Flexihash;
use Flexihash\Hasher\Md5Hasher;

/** Uses every ring that is around when it is freed or read. */
#[AllowDynamicProperties]
class Meddler
{
    public static $rings = [];

    public function __destruct()
    {
        $this->__toString();
    }

    public function __toString()
    {
        ($ring = array_pop(self::$rings)) && exercise($ring);
        return 'a';
    }
}

function attempt($call)
{
    try {
        return $call();
    } catch (Exception | TypeError | ValueError) {
        return null;
    } catch (Error $error) {
        return $error::class === Error::class ? null : throw $error;
    }
}

function exercise($ring)
{
    if ($ring instanceof Flexihash) {
        $calls = [
            ['lookup', 'k'],
            ['lookupList', 5, 3],
            ['addTarget', 'new'],
            ['removeTarget', 'a'],
            ['__toString'],
            ['lookupList', 'k', -1],
            ['removeTarget', 7],
        ];
        // A stored number of replicas may be within the limit, and still slow.
        $replicas = attempt(fn () => @((array) $ring)["\0" . $ring::class . "\0replicas"] * 1);
        $calls = $replicas > 500 ? array_diff_key($calls, [2 => 0]) : $calls;
    } else {
        $recipe = $ring->getLayout()->__serialize();
        $points = ($recipe['arguments']['replicas'] ?? 160) * (
            1 + array_sum(array_map($ring->getWeight(...), $ring->getServers()))
        );
        $calls = $points > 20_000 ? [] : [
            ['find', 'k'],
            ['lookupList', 5, 3],
            ['addServer', 'new:1'],
            ['removeServer', 'h:1'],
            ['distribution'],
            ['groupBounded', ['k', 'l']],
            ['lookup', 'k'],
        ];
    }
    shuffle($calls);
    foreach ($calls as $call) {
        attempt(fn () => $ring->{$call[0]}(...array_slice($call, 1)));
    }
    attempt(fn () => $calls && serialize(clone $ring));
}

function seeds($form)
{
    if ($form === 'native') {
        return array_merge(
            ...array_map(
                fn ($file) => array_column(json_decode(file_get_contents($file), true), 'stored'),
                glob(__DIR__ . '/../serialize/format*.json'),
            )
        );
    }
    $rings = [
        new Flexihash(null, 2),
        new Flexihash(new Md5Hasher(), '3'),
        new \Flexihash(new Flexihash_Md5Hasher(), 2),
    ];
    return array_map(fn ($ring) => serialize($ring->addTargets(['a', 'a1', 7])), $rings);
}

function anyValue()
{
    $string = pick(
        [
            '',
            'a',
            'h:1',
            '7',
            '1e3',
            '{i}',
            '{server}{i}',
            'crc32',
            'ring',
            'callback',
            'standard',
            'down',
            'cleared',
            'positions',
            'zone',
            'bits',
            '0-16383',
            'count',
            "\0",
            "\0*\0x",
        ]
    );
    return pick([
        'N;', 'b:0;', 'b:1;', 'd:NAN;', 'd:-INF;', 'd:1.5;', 'd:1e30;', 'a:0:{}', 'a:2:{i:0;i:0;i:1;i:5;}', 'a:1:{i:9223372036854775807;i:1;}',
        'O:8:"stdClass":0:{}', 'O:7:"Meddler":0:{}', 'O:7:"Meddler":0:{}', 'C:12:"CHash\Layout":0:{}', 'C:12:"CHash\Hasher":0:{}',
        serialize(CHash\Search::Before), serialize($string), serialize($string), serialize(
            pick([-1, 0, 1, 2 ** 24, 2 ** 32, PHP_INT_MAX, PHP_INT_MIN])
        ),
        serialize(mt_rand(0, 70)), serialize(mt_rand(0, 70)), 'r:' . mt_rand(1, 25) . ';', 'R:' . mt_rand(1, 25) . ';',
    ]);
}

function mutate($text, $seeds)
{
    $value = '/[ibd]:[^;]*;|N;|s:\d+:"[^"]*";|E:\d+:"[^"]*";' . (
        mt_rand(0, 2) ? '' : '|(?:a|O:\d+:"[^"]*"):\d+:\{[^{}]*\}'
    ) . '/';
    $values = fn ($text) => preg_match_all($value, $text, $found, PREG_OFFSET_CAPTURE) ? $found[0] : [['', 0]];
    [$old, $at] = pick($values($text));
    $byte = mt_rand(0, strlen($text) - 1);
    return match (mt_rand(0, 9)) {
        // PHP itself leaks the name of an unknown class that no ":{" follows.
        0 => str_contains(':{0123456789', $text[$byte]) ? $text : substr_replace($text, chr(mt_rand(0, 255)), $byte, 1),
        1, 2 => substr_replace($text, pick($values(pick($seeds)))[0], $at, strlen($old)),
        default => substr_replace($text, anyValue(), $at, strlen($old)),
    };
}

[, $form, $seed, $length] = $argv;
mt_srand((int) $seed);
set_error_handler(fn () => true, E_DEPRECATED | E_WARNING | E_NOTICE);
$seeds = seeds($form);
$pool = $seeds;
$deadline = str_ends_with($length, 'x') ? null : time() + (int) $length;
for ($round = $opened = 0; $deadline ? time() < $deadline : $round < (int) $length; $round++) {
    $text = mutate(pick(mt_rand(0, 1) ? $seeds : $pool), $seeds);
    $ring = attempt(fn () => unserialize($text));
    if ($ring instanceof ConsistentHash || $ring instanceof Flexihash) {
        // What opens is mutated further.
        $pool[$opened++ % 2000] = $text;
        Meddler::$rings = [$ring, $ring];
        exercise($ring);
        Meddler::$rings = [];
    }
}
// PHP frees no cycles at its end, and a leak checker would report them.
unset($ring);
gc_collect_cycles();
echo "$form: $round inputs, $opened opened\n";
exit($opened > $round / 50 && $opened < $round ? 0 : 1);
