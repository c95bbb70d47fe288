<?php

/** Loads the command's classes from this folder, and for `sync` and `status` the package's from beside it. */

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    $path = strtr($class, '\\', '/') . '.php';
    $file = match (true) {
        str_starts_with($class, 'CHash\\Cli\\') => __DIR__ . substr($path, strlen('CHash/Cli')),
        str_starts_with($class, 'CHash\\') => __DIR__ . '/../library/src' . substr($path, strlen('CHash')),
        // Where a distribution's package puts it.
        str_starts_with($class, 'Predis\\') => stream_resolve_include_path($path),
        default => false,
    };
    if ($file && is_file($file)) {
        require $file;
    }
});
