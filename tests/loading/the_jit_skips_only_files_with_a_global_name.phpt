--TEST--
The JIT skips a file that uses a global name, and compiles one that uses a namespaced or its own class of that name
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needOpcache();
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

$files = [
    'new ConsistentHash();',
    'namespace App; function f(\ConsistentHash $ring) {}',
    'namespace App; use Flexihash; new Flexihash();',
    'use CHash\ConsistentHash; new ConsistentHash();',
    'use CHash\{Layout, ConsistentHash}; $flexihash = new ConsistentHash([], Layout::flexihash());',
    'namespace App; use Flexihash\Flexihash; new Flexihash();',
    'class ConsistentHash {} new ConsistentHash();',
];
// The second file shows that the JIT is on again afterwards.
$measure = '$free = fn () => opcache_get_status(false)["jit"]["buffer_free"];
    foreach (["0.php", "1.php"] as $file) {
        $before = $free();
        require $file;
        echo $free() < $before ? "compiled " : "skipped ";
    }';
ignoreLeaksOfChildren();
$php = php(opcache(['opcache.jit' => 'function', 'opcache.jit_buffer_size' => '16M']));
foreach ($files as $code) {
    $folder = scratch(['0.php' => "<?php $code", '1.php' => '<?php $argc++;', 'main.php' => "<?php $measure"]);
    echo output([...$php, 'main.php'], folder: $folder), "$code\n";
}
?>
--EXPECT--
skipped compiled new ConsistentHash();
skipped compiled namespace App; function f(\ConsistentHash $ring) {}
skipped compiled namespace App; use Flexihash; new Flexihash();
compiled compiled use CHash\ConsistentHash; new ConsistentHash();
compiled compiled use CHash\{Layout, ConsistentHash}; $flexihash = new ConsistentHash([], Layout::flexihash());
compiled compiled namespace App; use Flexihash\Flexihash; new Flexihash();
compiled compiled class ConsistentHash {} new ConsistentHash();
