--TEST--
A setting in a php-fpm pool either takes effect, or is refused with one line in the log and shows its true value
--SKIPIF--
<?php

require __DIR__ . '/../support/live.inc';

needPrograms(FPM);
?>
--FILE--
<?php

require __DIR__ . '/../support/live.inc';

$folder = scratch(['index.php' => '<?php
    echo json_encode([ini_get($_GET["name"]), class_exists("ConsistentHash"), class_exists("Flexihash\\\\Flexihash")]);']);
ignoreLeaksOfChildren();
$cases = [
    ['chash.global_names', 'fallback', 'off'],
    ['chash.global_names', 'fallback', 'always'],
    ['chash.global_names', 'always', 'off'],
    ['chash.global_names', 'off', 'fallback'],
    ['chash.flexihash', '1', 'off'],
    ['chash.flexihash', '1', 'on'],
    ['chash.kernels', 'auto', 'scalar'],
];
foreach ($cases as $number => [$name, $inIni, $inPool]) {
    $fpm = startFpm($folder, opcache([$name => $inIni]), [$name => $inPool, 'error_log' => "$folder/$number.log"]);
    $answers = array_map(fn () => fastCgi($fpm, "$folder/index.php", "name=$name"), range(1, 50));
    echo "$name=$inIni, then $inPool: ", implode(' ', array_unique($answers)), "\n";
    echo preg_replace('/^\[.*?\]/m', ' ', (string) @file_get_contents("$folder/$number.log"));
    $fpm->stop();
}
?>
--EXPECT--
chash.global_names=fallback, then off: ["",false,true]
chash.global_names=fallback, then always: ["fallback",true,true]
  PHP Warning:  chash: chash.global_names cannot be changed to that value for a pool or a virtual host, and stays "fallback"; set it in php.ini
chash.global_names=always, then off: ["always",true,true]
  PHP Warning:  chash: chash.global_names cannot be changed to that value for a pool or a virtual host, and stays "always"; set it in php.ini
chash.global_names=off, then fallback: ["",false,true]
  PHP Warning:  chash: chash.global_names cannot be changed to that value for a pool or a virtual host, and stays "off"; set it in php.ini
chash.flexihash=1, then off: ["1",true,true]
  PHP Warning:  chash: chash.flexihash cannot be changed to that value for a pool or a virtual host, and stays "1"; set it in php.ini
chash.flexihash=1, then on: ["1",true,true]
chash.kernels=auto, then scalar: ["auto",true,true]
  PHP Warning:  chash: chash.kernels cannot be changed to that value for a pool or a virtual host, and stays "auto"; set it in php.ini
