--TEST--
One cached file runs with our global classes in one request, and with the application's own in the next
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needOpcache();
?>
--FILE--
<?php

use CHash\Examples\LocalServer;

require __DIR__ . '/../support/live.inc';

$folder = scratch([
    'shared.php' => '<?php
        function made() { $list = "a"; return is_object(ConsistentHash::fromString($list)) ? "object" : "other"; }
        function filled() { $list = "a"; ConsistentHash::fromString($list); return $list; }
        function counted(ConsistentHash $ring) { return gettype($ring->count); }
        function found(Flexihash $ring) { $key = "k"; $ring->lookup($key); return $key; }
        class Pool extends ConsistentHash {}',
    'own.php' => '<?php
        class ConsistentHash { public $first = 1.5, $count; function __construct() { $this->count = 7; }
            static function fromString(&$list) { $list = "changed"; return [1]; } }
        class Flexihash { function __construct() {} function lookup(&$key) { $key = "changed"; } }',
    'index.php' => '<?php
        if ($_GET["own"]) { require "own.php"; }
        [$ring, $old] = [new ConsistentHash(), new Flexihash()];
        $_GET["own"] || $old->addTarget("a");
        require "shared.php";
        for ($i = 0; $i < 300; $i++) { $seen[implode(" ", [made(), filled(), counted(new ConsistentHash()),
            gettype(new Flexihash()), found($old), counted(new Pool())])] = 1; }
        echo implode(" | ", array_keys($seen));',
    // What an alias gives, a stand-in must too.
    'same.php' => '<?php
        function takes(ConsistentHash $a, ConsistentHashing $b, Flexihash_Hasher $c) { return "typed"; }
        $name = strtolower("CONSISTENTHASH" . $_GET["empty"]);
        $made = [new ConsistentHash(), new ConsistentHashing(), new Flexihash(), new Flexihash_Md5Hasher()];
        echo implode(" ", array_map("get_class", $made)), " ", takes(new CHash\ConsistentHash(), new $name(),
            new Flexihash\Hasher\Crc32Hasher());
        try { (new Flexihash\Flexihash())->lookup("k"); } catch (Flexihash_Exception) { echo " caught"; }
        echo " ", unserialize(serialize((new Flexihash())->addTarget("a")))->lookup("k");',
]);
ignoreLeaksOfChildren();
$jit = ['opcache.jit_buffer_size' => '16M'];
$setups = [
    'opcache' => [],
    'tracing JIT' => ['opcache.jit' => 'tracing'] + $jit,
    'function JIT' => ['opcache.jit' => 'function'] + $jit,
    'hot functions' => ['opcache.jit' => 1235] + $jit,
];
$answers = [];
foreach ($setups as $name => $settings) {
    foreach ([0, 1] as $first) {
        $address = LocalServer::freeAddress();
        $server = new LocalServer([...php(opcache($settings)), '-S', $address, '-t', $folder], $address);
        for ($request = $first; $request < 8; $request++) {
            $own = $request % 2;
            $answers[($own ? 'own: ' : 'ours: ') . file_get_contents("http://$address/index.php?own=$own")] = true;
            $answers[file_get_contents("http://$address/same.php?empty=")] = true;
        }
        $server->stop();
    }
}
echo implode("\n", array_keys($answers));
?>
--EXPECT--
ours: object a array object k array
CHash\ConsistentHash CHash\ConsistentHash Flexihash Flexihash_Md5Hasher typed caught a
own: other changed integer object changed integer
