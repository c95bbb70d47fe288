<?php

// scripts/generate writes this file from the extension's stubs.

declare(strict_types=1);

// Psalm reads a loaded extension's classes by reflection, which has no array shapes and crashes it on an enum. It
// takes the declarations instead if one of Composer's autoload files requires them. PHP itself never does.
if (false) { // @phpstan-ignore if.alwaysFalse
    require __DIR__ . '/fallback/Arithmetic.php';
    require __DIR__ . '/fallback/Collision.php';
    require __DIR__ . '/fallback/ConsistentHash.php';
    require __DIR__ . '/fallback/Exception.php';
    require __DIR__ . '/fallback/Hasher.php';
    require __DIR__ . '/fallback/Layout.php';
    require __DIR__ . '/fallback/Migration.php';
    require __DIR__ . '/fallback/Search.php';
}
