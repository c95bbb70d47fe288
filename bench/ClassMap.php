<?php

declare(strict_types=1);

namespace CHash\Bench;

use FilesystemIterator;
use RecursiveDirectoryIterator;
use RecursiveIteratorIterator;

/** Writes an autoloader with one map of every class, as `composer dump-autoload --classmap-authoritative` does. */
final class ClassMap
{
    private static ?string $mapFile = null;

    public static function canBeMade(): bool
    {
        return is_file(self::composerFile('psr4'));
    }

    /** @param ?string $helpers a pattern for the paths of those of Composer's `files` that the application has */
    public static function write(string $loader, ?string $helpers): void
    {
        $map = var_export(self::$mapFile ??= self::writeMap(), true);
        $code = "<?php
            \$map = require $map;
            spl_autoload_register(static function (string \$class) use (\$map): void {
                if (isset(\$map[\$class])) {
                    require \$map[\$class];
                }
            });\n";
        $files = $helpers === null ? [] : preg_grep($helpers, require self::composerFile('files'));
        foreach ($files ?: [] as $file) {
            $code .= 'require ' . var_export($file, true) . ";\n";
        }
        file_put_contents($loader, $code);
    }

    private static function writeMap(): string
    {
        $namespaces = require self::composerFile('psr4');
        $namespaces['CHash\\'] = [dirname(__DIR__) . '/library/src'];
        $namespaces[__NAMESPACE__ . '\\Applications\\'] = [__DIR__ . '/applications'];

        $map = require self::composerFile('classmap');
        foreach ($namespaces as $namespace => $folders) {
            foreach (array_filter($folders, is_dir(...)) as $folder) {
                $map += self::classesIn($folder, $namespace);
            }
        }
        $file = Servers::folder() . '/classes.php';
        file_put_contents($file, '<?php return ' . var_export($map, true) . ';');
        return $file;
    }

    /** @return array<string, string> each class's file */
    private static function classesIn(string $folder, string $namespace): array
    {
        $classes = [];
        $tree = new RecursiveDirectoryIterator($folder, FilesystemIterator::SKIP_DOTS);
        foreach (new RecursiveIteratorIterator($tree) as $path => $file) {
            if ($file->getExtension() === 'php') {
                $name = substr($path, strlen("$folder/"), -strlen('.php'));
                $classes[$namespace . strtr($name, '/', '\\')] = $path;
            }
        }
        return $classes;
    }

    private static function composerFile(string $kind): string
    {
        return getenv('CHASH_VENDORS') . "/frameworks/vendor/composer/autoload_$kind.php";
    }
}
