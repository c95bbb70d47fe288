<?php

/** Loads the package from this checkout, and psr/simple-cache from the include path. An application uses Composer. */

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    $path = strtr($class, '\\', '/') . '.php';
    $inLibrary = static fn (string $folder): string => __DIR__ . "/../library/$folder" . strstr($path, '/');
    $files = match (strstr($path, '/', true)) {
        'CHash' => [$inLibrary('src'), $inLibrary('fallback')],
        'Psr' => [(string) stream_resolve_include_path($path)],
        default => [],
    };
    foreach (array_filter($files, is_file(...)) as $file) {
        require $file;
    }
});
