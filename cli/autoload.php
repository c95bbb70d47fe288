<?php

/** Loads the command's classes from this folder. */

declare(strict_types=1);

spl_autoload_register(static function (string $class): void {
    if (str_starts_with($class, 'CHash\\Cli\\')) {
        require __DIR__ . '/' . strtr(substr($class, strlen('CHash\\Cli\\')), '\\', '/') . '.php';
    }
});
