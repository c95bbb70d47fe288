--TEST--
Every answer in every vector file holds, scanning and sorted, with each kernel set
--FILE--
<?php

require __DIR__ . '/../support/vectors.inc';

// Each run prints the name of any file that fails. The scalar set is on every machine.
$outputs = [];
foreach (['scalar', 'portable', 'avx2', 'avx512'] as $kernels) {
    [, $output, $errors] = run([...php(['chash.kernels' => $kernels]), __DIR__ . '/../support/vectors.inc', $kernels]);
    if ($kernels === 'scalar' || !str_contains($output, 'is not available here')) {
        $outputs[] = $output . $errors;
    }
}
echo implode('', array_unique($outputs));
?>
--EXPECT--
every file was replayed in full
