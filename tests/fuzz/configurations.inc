<?php

/**
 * Feeds damaged configurations to the command's readers. Each must give a pool or a Refusal, with no notice.
 * Arguments: a seed, and seconds or a number of rounds such as 5000x.
 */

use CHash\Cli\Config\Configuration;
use CHash\Cli\Config\Context;
use CHash\Cli\Config\Refusal;
use CHash\Cli\Expression;
use CHash\Layout;

require __DIR__ . '/../support/harness.inc';
require ROOT . '/cli/autoload.php';

set_error_handler(
    fn ($level, $message) => $level !== E_DEPRECATED && error_reporting() & $level ? throw new ErrorException($message) : true
);

$seeds = array_map(
    file_get_contents(...),
    [...preg_grep('/\.md$/', glob(ROOT . '/tests/inputs/*.*'), PREG_GREP_INVERT), ...glob(ROOT . '/tests/inputs/hard/*')],
);
$seeds[] = '{a: {listen: "b:1", servers: [c:1:1, "d:1:2 e"], hash_tag: \'::\'}}';
$seeds[] = '{"cache": {"servers": [["a", 1, 2], {"host": "b", "zone": "z"}], "nodes": {"c:1": 2}, "x": ["redis://d?weight=2"]}}';
$seeds[] = "[www]\nphp_value[session.save_handler] = redis\nphp_admin_value[session.save_path] = 'unix:///a?weight=2'\n";
$seeds[] = "A=memcached:?host[a:1]=2&host[b]\nexport B_HOSTS='[\"a:1\"]'\n";
$signs = [
    ...str_split("\"'{}[]:;,#=?&@\\\$- \t\n\r\0\xFF0"),
    '1e999',
    '-1',
    'null',
    '[]',
    '{}',
    "\xFF\xFE",
    str_repeat('9', 30),
];

function damage($text, $seeds, $signs)
{
    $at = mt_rand(0, strlen($text));
    $other = pick($seeds);
    return match (mt_rand(0, 4)) {
        0 => substr_replace($text, '', $at, mt_rand(1, 12)),
        1 => substr_replace($text, pick($signs), $at, mt_rand(0, 1)),
        2 => substr_replace($text, substr($other, mt_rand(0, strlen($other)), mt_rand(1, 40)), $at, 0),
        3 => substr($text, 0, $at) . preg_replace(
            '/[\w.]+/',
            strtr(pick($signs), ['\\' => '\\\\']),
            substr($text, $at),
            1,
        ),
        4 => substr_replace($text, str_repeat(substr($text, $at, mt_rand(1, 30)), pick([1, 1, 50])), $at, 0),
    };
}

$layouts = [null, null, Layout::memcached(), Layout::memcache(), Layout::predis(), Layout::redisArray()];
mt_srand($argv[1]);
[$rounds, $end] = str_ends_with($argv[2], 'x') ? [(int) $argv[2], INF] : [INF, time() + $argv[2]];
$outcomes = ['read' => 0, 'refused' => 0, 'unknown' => 0];
for ($round = 0; $round < $rounds && time() < $end; $round++) {
    $text = pick($seeds);
    for ($i = mt_rand(1, 4); $i > 0; $i--) {
        $text = damage($text, $seeds, $signs);
    }
    try {
        $pool = Configuration::read($text, new Context(pick([null, null, 'pages', 'cache.servers', 'A']), pick($layouts)));
        is_string($pool?->layout) && Expression::layout($pool->layout);
        $outcomes[$pool ? 'read' : 'unknown']++;
    } catch (Refusal) {
        $outcomes['refused']++;
    } catch (Throwable $fault) {
        fwrite(STDERR, "$fault\nfor " . var_export($text, true) . "\n");
        exit(1);
    }
}
same(true, min($outcomes) > $round / 50, json_encode($outcomes));
echo "$round configurations\n";
