<?php

/**
 * Writes the part of library/fallback that only declares the extension's API, from the stubs. Static analysers read it,
 * and without the extension its methods throw. With --check it writes nothing, and fails if a file is out of step.
 */

declare(strict_types=1);

$read = static fn (string $path): string => (string) file_get_contents($path);
$body = static fn (string $stub): string => explode("namespace CHash;\n\n", $read("classes/$stub.stub.php"))[1];

/** Gives every method a body that throws, and leaves out those that $written has. */
$implement = static fn (string $code, string $class, string $written = ''): string => (string) preg_replace_callback(
    '~^((?: {4}/\*\*(?:(?!\*/).)*+\*/\n)? {4}(\w+) (?:static )?function (\w+)\(.*?) \{\}\n\n?~ms',
    static function (array $method) use ($class, $written): string {
        [, $head, $visibility, $name] = $method;
        $throw = "        throw new \\CHash\\Exception('CHash\\$class::$name() needs the chash extension');\n";
        $head = preg_replace('~^.*@(tentative-return-type|implementation-alias).*\n~m', '', $head);
        return str_contains($written, "function $name(")
            ? ''
            : $head . (str_contains((string) $head, "(\n") ? " {\n" : "\n    {\n")
                . ($visibility === 'public' ? $throw : '') . "    }\n\n";
    },
    $code,
);

$files = [];
foreach (['Hasher' => 'hasher/hasher', 'Migration' => 'migration/migration'] as $class => $stub) {
    $files[$class] = $implement(str_replace(" *\n * @strict-properties\n", '', $body($stub)), $class);
}
// Only the extension makes a Migration.
$files['Migration'] = (string) preg_replace(
    '~public readonly .*;~',
    '$0 // @phpstan-ignore property.uninitializedReadonly',
    $files['Migration'],
);
foreach (explode("\n\n", $body('enums/enums')) as $enum) {
    $files[(string) preg_replace('~.*\benum (\w+).*~s', '$1', $enum)] = rtrim($enum) . "\n";
}
foreach (['Layout' => 'layout/layout', 'ConsistentHash' => 'consistent_hash/consistent_hash'] as $class => $stub) {
    $methods = (string) preg_replace('~^.*?\n\{\n(.*?\$count = \[\];\n\n)?~s', '', $body($stub));
    $methods = $implement($methods, $class, $read("library/fallback/$class.php"));
    $uses = '';
    foreach (['Arithmetic', 'Collision', 'ConsistentHash', 'Hasher', 'Layout', 'Migration', 'Search'] as $name) {
        $uses .= preg_match("~[( ?]$name( \\$|\n)~", $methods) ? "use CHash\\$name;\n" : '';
    }
    $files["Fallback/{$class}Methods"] = "$uses\n/** The methods of $class that need the extension. */\n"
        . "trait {$class}Methods\n{\n$methods";
}

$write = static function (string $path, string $code) use ($read): void {
    $code = "<?php\n\n// scripts/generate writes this file from the extension's stubs.\n\ndeclare(strict_types=1);\n\n"
        . $code;
    if (!in_array('--check', $_SERVER['argv'], true)) {
        file_put_contents($path, $code);
    } elseif (!is_file($path) || $read($path) !== $code) {
        fwrite(STDERR, "$path is out of step with the stubs; run scripts/generate\n");
        exit(1);
    }
};

foreach ($files as $name => $code) {
    $namespace = str_contains($name, '/') ? 'CHash\\Fallback' : 'CHash';
    $write("library/fallback/$name.php", "namespace $namespace;\n\n" . preg_replace('~\n\n\}\n\z~', "\n}\n", $code));
}

$requires = '';
foreach (glob('library/fallback/*.php') ?: [] as $path) {
    $requires .= "    require __DIR__ . '/fallback/" . basename($path) . "';\n";
}
$write('library/declarations.php', <<<PHP
    // Psalm reads a loaded extension's classes by reflection, which has no array shapes and crashes it on an enum. It
    // takes the declarations instead if one of Composer's autoload files requires them. PHP itself never does.
    if (false) { // @phpstan-ignore if.alwaysFalse
    $requires}

    PHP);
