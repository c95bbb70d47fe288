--TEST--
Random programs give the same transcript on the drop-in and on a plain model, under each version's names
--FILE--
<?php

require __DIR__ . '/../support/flexihash/differential.inc';

foreach (['1.0.0', '2.0.0', '2.0.2', '3.0.0', '4.0.0', '2?', '3?'] as $version) {
    differential('model', $version, 50_000);
}
?>
--EXPECT--
version 1.0.0: 50000 operations, and 10000 on each other's serialized rings: no difference
version 2.0.0: 50000 operations, and 10000 on each other's serialized rings: no difference
version 2.0.2: 50000 operations, and 10000 on each other's serialized rings: no difference
version 3.0.0: 50000 operations, and 10000 on each other's serialized rings: no difference
version 4.0.0: 50000 operations, and 10000 on each other's serialized rings: no difference
version 2?: 50000 operations, and 10000 on each other's serialized rings: no difference
version 3?: 50000 operations, and 10000 on each other's serialized rings: no difference
