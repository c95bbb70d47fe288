<?php

/**
 * Fails if the C files that standard input names depend on each other in a circle. A .c file and its
 * .h count as one, and the folders must not form a circle either.
 */

declare(strict_types=1);

/**
 * @param array<string, array<string, true>> $uses
 * @return list<string> those that are on a circle, or between two
 */
$entangled = static function (array $uses): array {
    do {
        $count = count($uses);
        $uses = array_filter($uses, static fn (array $used): bool => (bool) array_intersect_key($used, $uses));
        $uses = array_intersect_key($uses, array_replace([], ...array_values($uses)));
    } while (count($uses) < $count);
    return array_map(strval(...), array_keys($uses));
};

// ring.c belongs to core/ring/.
$unit = static fn (string $file): string => $file === 'ring.c' ? 'core/ring/ring' : substr($file, 0, -2);
$folder = static fn (string $file): string => dirname($unit($file));

$files = preg_split('/\n/', (string) stream_get_contents(STDIN), -1, PREG_SPLIT_NO_EMPTY) ?: [];
foreach (['files' => $unit, 'folders' => $folder] as $kind => $nameOf) {
    $uses = [];
    foreach ($files as $file) {
        preg_match_all('/^#include "(.*)"/m', (string) file_get_contents($file), $includes);
        foreach (array_diff(array_map($nameOf, array_intersect($includes[1], $files)), [$nameOf($file)]) as $used) {
            $uses[$nameOf($file)][$used] = true;
        }
    }
    if (!$uses || $entangled($uses)) {
        fwrite(STDERR, "A circle of includes is among these $kind: " . implode(', ', $entangled($uses)) . "\n");
        exit(1);
    }
}
