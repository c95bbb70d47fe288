--TEST--
A Composer project that requires flexihash/flexihash runs unchanged with and without the extension
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('composer');
?>
--FILE--
<?php

require __DIR__ . '/../support/harness.inc';

// The library's folder, if one is named; otherwise a package of that name made of the model.
$library = getenv('FLEXIHASH_LIBRARY') ?: scratch([
    'composer.json' => '{"name": "flexihash/flexihash", "autoload": {"classmap": ["src"]}}',
    'src/Flexihash.php' => file_get_contents(__DIR__ . '/../support/flexihash/model.inc'),
]);
$project = scratch([
    'composer.json' => json_encode([
        'require' => ['flexihash/flexihash' => '*'],
        'repositories' => [
            ['type' => 'path', 'url' => $library, 'options' => ['symlink' => false, 'versions' => ['flexihash/flexihash' => '3.0.0']]],
            ['packagist.org' => false],
        ],
    ]),
    'app.php' => '<?php require "vendor/autoload.php";
        $ring = (new Flexihash\Flexihash(new Flexihash\Hasher\Md5Hasher()))->addTargets(["a", "b", "c"]);
        echo implode(array_map($ring->lookup(...), range("A", "Z"))), " ";
        echo preg_grep("~vendor/flexihash~", get_included_files()) ? "library" : "native";',
]);
$environment = ['COMPOSER_HOME' => "$project/home", 'COMPOSER_ALLOW_SUPERUSER' => '1', 'PATH' => getenv('PATH')];
[$status, , $errors] = run(['composer', 'install', '--no-interaction', '--optimize-autoloader'], '', $project, $environment);
same(0, $status, $errors);

$without = output([...array_slice(php(), 0, 2), '-d', 'error_reporting=' . (E_ALL & ~E_DEPRECATED), 'app.php'], folder: $project);
echo $without, "\n", output([...php(), 'app.php'], folder: $project), "\n";
?>
--EXPECT--
cabbacabccababbbcbbacbccbb library
cabbacabccababbbcbbacbccbb native
