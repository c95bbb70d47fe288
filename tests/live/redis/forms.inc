<?php

/** For the tests of `serializer` and `compression`. */

require_once __DIR__ . '/../../support/symfony.inc';

const LIMIT = 16 << 20;
const COMPRESSIONS = ['l' => 'lz4', 'z' => 'zstd', 'f' => 'lzf'];

/** The options of each form, by the letters in its header. The default's has no header. */
function forms()
{
    $forms = [];
    foreach (['p' => 'php', 'i' => 'igbinary'] as $first => $serializer) {
        foreach (['-' => null] + COMPRESSIONS as $second => $compression) {
            $forms["$first$second"] = ['serializer' => $serializer, 'compression' => $compression];
        }
    }
    return $forms;
}

function formOf($bytes)
{
    return str_starts_with($bytes, "\0chv") ? substr($bytes, 4, 2) : 'p-';
}

function tableRows($count = 50)
{
    return array_map(fn ($id) => ['id' => $id, 'name' => "customer $id", 'total' => $id / 8, 'note' => null], range(1, $count));
}

/** What the code returns in a PHP with only these extensions. It has `$cache($options)` on Predis, and `$log`. */
function onHostWith(array $extensions, $server, $code)
{
    $program = '[, $root, $vendors, $server] = $argv;
        require $vendors;
        require "$root/examples/autoload.php";
        $log = new class extends Psr\Log\AbstractLogger {
            public $lines = [];
            public function log($level, $message, array $context = []): void
            {
                $this->lines[] = preg_replace("/^.*an item: | \(cache: .*/", "", $message);
            }
        };
        $ring = new CHash\ConsistentHash([$server]);
        $cache = fn ($options = []) => CHash\Cache\ShardedCache::redis($ring, options: $options + ["client" => "predis"], timeout: 30, logger: $log);
        echo serialize((function () use ($cache, $log) { ' . $code . ' })());';
    $vendors = vendorAutoloader(getenv('CHASH_VENDOR') ?: 'frameworks');
    return unserialize(output([...php(['extension' => $extensions]), '-r', $program, ROOT, $vendors, $server]));
}
