--TEST--
Every host reads what any serializer and compression wrote, and small values, numbers, sessions and locks stay as they were
--SKIPIF--
<?php require __DIR__ . '/../../support/needs_cache.inc'; ?>
--FILE--
<?php

use CHash\Session\Handler;

require __DIR__ . '/forms.inc';

enum Suit
{
    case Hearts;
}

$fleet = new LiveFleet('phpredis', 1);
$redis = connectToRedis($fleet->names[0]);
$log = new Lines();
$on = fn ($client, $options) => cacheOn($client, $fleet->ring, options: $options, logger: $log);
mt_srand(1);
$noise = implode(array_map(fn () => chr(mt_rand(0, 255)), range(1, 3000)));
$scalars = ['int' => -7, 'digits' => '7', 'float' => 1.5, 'false' => false, 'null' => null, 'empty' => '', 'short' => str_repeat('a', 200),
    'noise' => $noise, 'mark' => "\0chvpz", 'reservation' => "\0chash reservation 0123456789abcdef"];
$values = $scalars + ['rows' => tableRows(), 'text' => str_repeat('text ', 20_000), 'none' => [], 'noisy' => [$noise],
    'object' => new ArrayObject([Suit::Hearts, tableRows()])];
$keys = array_keys($values);
$plain = array_map(fn ($value) => is_int($value) ? "$value" : serialize($value), $values);
$stored = fn (array $keys) => array_combine($keys, $redis->mget($keys));

foreach ([[], ['serializer' => 'php'], ['serializer' => null, 'compression' => '']] as $options) {
    $on('phpredis', $options)->setMultiple($values);
    same($plain, $stored($keys), 'no option');
}

foreach (forms() as $form => $options) {
    $shown = [];
    foreach (['phpredis', 'predis'] as $client) {
        $redis->flushAll();
        $cache = $on($client, $options);
        same(true, $cache->setMultiple($values), $form);
        same([true, true], [$cache->set('set', $values['rows']), $cache->add('added', $values['rows'])], $form);
        same(array_fill(0, 2, $redis->get('rows')), $redis->mget(['set', 'added']), $form);
        same(array_intersect_key($plain, $scalars), $stored(array_keys($scalars)), $form);
        foreach (forms() as $own) {
            $reader = $on($client === 'predis' ? 'phpredis' : 'predis', $own);
            same(array_map(serialize(...), $values), array_map(serialize(...), $reader->getMultiple($keys, 'miss')), $form);
            same($values['rows'], $reader->get('rows'), $form);
        }
        same([], $log->take(), $form);
        same([-5, false], [$cache->increment('int', 2), $cache->increment('rows')], $form);
        $log->take();
        $shown[] = array_map(formOf(...), $stored(['rows', 'text', 'object', 'none', 'noisy']));

        $redis->flushAll();
        $session = 'cart|' . serialize(tableRows());
        $handler = new Handler($cache, 'session:');
        $handler->read('id');
        same([true, $session], [$handler->write('id', $session), $redis->get('session:id')], $form);
        $lock = $cache->lock('job', 60);
        same(['p-'], array_unique(array_map(formOf(...), $redis->mget($redis->keys('*')))), $form);
        same([true, true, []], [$lock->release(), $handler->close(), $log->take()], $form);
    }
    same($shown[0], $shown[1], $form);
    echo "$form: ", json_encode($shown[0]), "\n";
}
?>
--EXPECT--
p-: {"rows":"p-","text":"p-","object":"p-","none":"p-","noisy":"p-"}
pl: {"rows":"pl","text":"pl","object":"pl","none":"p-","noisy":"p-"}
pz: {"rows":"pz","text":"pz","object":"pz","none":"p-","noisy":"p-"}
pf: {"rows":"pf","text":"pf","object":"pf","none":"p-","noisy":"p-"}
i-: {"rows":"i-","text":"p-","object":"i-","none":"i-","noisy":"i-"}
il: {"rows":"il","text":"pl","object":"il","none":"i-","noisy":"i-"}
iz: {"rows":"iz","text":"pz","object":"iz","none":"i-","noisy":"i-"}
if: {"rows":"if","text":"pf","object":"if","none":"i-","noisy":"i-"}
