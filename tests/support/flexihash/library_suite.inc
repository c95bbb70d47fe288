<?php

/** Lets PHPUnit run the library's own tests, of any version, without loading any of its source. */

class_alias(PHPUnit\Framework\TestCase::class, 'PHPUnit_Framework_TestCase');

spl_autoload_register(function ($class) {
    $file = getenv('FLEXIHASH_LIBRARY') . '/tests/' . strtr(substr($class, strlen('Flexihash\Tests\\')), '\\', '/') . '.php';
    if (str_starts_with($class, 'Flexihash\Tests\\')) {
        require_once $file;
    }
});
