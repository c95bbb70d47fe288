--TEST--
A store takes a serializer and a compression, and serializable_classes holds in every form
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--ENV--
; Laravel keeps cycles in static properties.
ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0
--FILE--
<?php

require __DIR__ . '/../redis/forms.inc';
require __DIR__ . '/../../support/laravel.inc';

class Allowed
{
    public function __construct(public array $rows)
    {
    }
}

class Forbidden extends Allowed
{
    public static $wakings = 0;

    public function __wakeup()
    {
        self::$wakings++;
    }
}

register_shutdown_function('releaseLaravel');
$fleet = new LiveFleet('phpredis', 1);
$redis = connectToRedis($fleet->names[0]);
$host = fn ($options, $classes = null) => laravelHost([
    'cache.default' => 'sharded',
    'cache.prefix' => '',
    'cache.serializable_classes' => $classes,
    'cache.stores.sharded' => ['driver' => 'chash', 'protocol' => 'redis', 'timeout' => 5, 'servers' => laravelRows($fleet->names), 'options' => $options],
]);
$value = [new Allowed(tableRows()), new Forbidden([])];
$digits = str_repeat('1', 300);

foreach (forms() as $form => $options) {
    $cache = $host($options)['cache']->store();
    $cache->putMany(['objects' => $value, 'int' => 5, 'float' => 1.5, 'digits' => $digits], 60);
    same([$form, ['5', '1.5', $digits]], [formOf($redis->get('objects')), $redis->mget(['int', 'float', 'digits'])]);
    same([6, '6', true], [$cache->increment('int'), $cache->get('int'), $cache->get('objects') == $value], $form);
    $cache->tags('tag')->put('rows', tableRows(), 60);
    same(tableRows(), $host([])['cache']->tags('tag')->get('rows'), $form);

    Forbidden::$wakings = 0;
    $results = [];
    foreach ([[Allowed::class], false] as $classes) {
        $app = $host(['compression' => 'lz4'], $classes);
        $results[] = array_map(get_class(...), $app['cache']->get('objects', []));
    }
    same(0, Forbidden::$wakings, $form);
    show([$form, ...$results, ...$app['log']->take()]);
}

foreach ([[Allowed::class], false] as $classes) {
    refusal(fn () => $host(['serializer' => 'igbinary'], $classes)['cache']->store());
}
refusal(fn () => $host(['compression' => 'gzip'])['cache']->store());
?>
--EXPECT--
["p-",["Allowed","__PHP_Incomplete_Class"],["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]]
["pl",["Allowed","__PHP_Incomplete_Class"],["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]]
["pz",["Allowed","__PHP_Incomplete_Class"],["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]]
["pf",["Allowed","__PHP_Incomplete_Class"],["__PHP_Incomplete_Class","__PHP_Incomplete_Class"]]
["i-",[],[],"warning chash: server S refused an item: it is serialized with igbinary, which cannot keep to serializable_classes"]
["il",[],[],"warning chash: server S refused an item: it is serialized with igbinary, which cannot keep to serializable_classes"]
["iz",[],[],"warning chash: server S refused an item: it is serialized with igbinary, which cannot keep to serializable_classes"]
["if",[],[],"warning chash: server S refused an item: it is serialized with igbinary, which cannot keep to serializable_classes"]
CHash\Cache\InvalidArgumentException: The cache's 'options' cannot be used: The option 'serializer' is igbinary, which cannot keep to cache.serializable_classes; use 'php'
CHash\Cache\InvalidArgumentException: The cache's 'options' cannot be used: The option 'serializer' is igbinary, which cannot keep to cache.serializable_classes; use 'php'
CHash\Cache\InvalidArgumentException: The cache's 'options' cannot be used: The option 'compression' must be 'lz4', 'zstd' or 'lzf'
