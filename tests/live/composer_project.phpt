--TEST--
A Composer project that requires flexihash/flexihash answers as its version does, with and without the extension
--SKIPIF--
<?php

require __DIR__ . '/../support/harness.inc';

needPrograms('composer');
?>
--FILE--
<?php

require __DIR__ . '/../support/live.inc';
require __DIR__ . '/../support/flexihash/model_of.inc';

$application = <<<'PHP'
    <?php
    require 'vendor/autoload.php';
    // An autoloader that dies of any class that it lacks.
    spl_autoload_register(fn ($class) => str_starts_with($class, 'Flexihash') || require "$class.php", prepend: true);
    $ring = (new Flexihash\Flexihash(new Flexihash\Hasher\Md5Hasher()))->addTargets(['a', 'b', 'c']);
    echo md5(implode(array_map($ring->lookup(...), array_map('strval', range(1, 500))))), ' ';
    echo json_encode((new Flexihash\Flexihash())->addTarget(3)->lookupList('key', 1)), ' ';
    echo count((new Flexihash\Flexihash())->addTargets(['1', '01', 'a'])->lookupList('key', 3)), ' ';
    try {
        echo count($ring->lookupList('key', -1));
    } catch (Flexihash\Exception) {
        echo 'refused';
    }
    echo "\n", preg_grep('~vendor/flexihash~', get_included_files()) ? 'library' : 'native';
    PHP;

foreach (['2.0.0', '2.0.2', '3.0.0', '4.0.0'] as $version) {
    // The library's folder, if one is named for this version; otherwise a package made of the model.
    $library = getenv('FLEXIHASH_VERSION') === $version ? getenv('FLEXIHASH_LIBRARY') : scratch([
        'composer.json' => '{"name": "flexihash/flexihash", "autoload": {"classmap": ["src"]}}',
        'src/Flexihash.php' => modelSource($version),
    ]);
    $options = ['symlink' => false, 'versions' => ['flexihash/flexihash' => $version]];
    $project = composerProject(
        [
            'require' => ['flexihash/flexihash' => '*'],
            'repositories' => [['type' => 'path', 'url' => $library, 'options' => $options]],
        ],
        ['app.php' => $application],
    );

    $without = explode(
        "\n",
        output([...barePhp(['error_reporting' => E_ALL & ~E_DEPRECATED]), 'app.php'], folder: $project),
    );
    same([$without[0], 'native'], explode("\n", output([...php(), 'app.php'], folder: $project)), $version);
    echo "$version $without[1]: $without[0]\n";
}
echo 'told 3: ', output([...php(['chash.flexihash_version' => 3]), 'app.php'], folder: $project);
?>
--EXPECT--
2.0.0 library: 82ee4cf1785f3aae5e587e5f4ed84add [3] 2 3
2.0.2 library: 67d4e3ee1db175e162f28a829a672c98 [3] 2 3
3.0.0 library: 67d4e3ee1db175e162f28a829a672c98 [3] 2 3
4.0.0 library: 67d4e3ee1db175e162f28a829a672c98 ["3"] 3 refused
told 3: 67d4e3ee1db175e162f28a829a672c98 [3] 2 3
native
