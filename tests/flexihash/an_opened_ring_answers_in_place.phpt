--TEST--
An unserialized ring gives the same answers before and after it turns native, in whatever order it was stored
--FILE--
<?php
use Flexihash\Flexihash;

require __DIR__ . '/../support/harness.inc';

$built = (new Flexihash())->addTargets(['10.0.0.1', '10.0.0.11', '10.0.0.2', 'gone'])->removeTarget('gone');
$map = new ReflectionProperty(Flexihash::class, 'positionToTarget');
$reversed = clone $built;
$map->setValue($reversed, array_reverse($map->getValue($built), true));

// A label's hash is on a point, and so tests the edge of the search. Some keys lie past the last point.
$keys = [...preg_filter('/^/', '10.0.0.2', range(0, 63)), ...keys(2000)];
foreach ([serialize($built), serialize($reversed)] as $stored) {
    foreach (array_chunk($keys, 20) as $few) {
        same(array_map($built->lookup(...), $few), array_map(unserialize($stored)->lookup(...), $few));
    }
    same(array_map($built->lookup(...), $keys), array_map(unserialize($stored)->lookup(...), $keys));
}

$opened = unserialize(serialize($built));
$opened->lookup('key');
same(array_map($built->addTarget('new')->lookup(...), $keys), array_map($opened->addTarget('new')->lookup(...), $keys));
echo "done\n";
?>
--EXPECT--
done
