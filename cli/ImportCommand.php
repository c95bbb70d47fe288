<?php

declare(strict_types=1);

namespace CHash\Cli;

/** chash import: a PHP program that builds the ring of a configuration. */
final class ImportCommand
{
    public static function run(Arguments $arguments): int
    {
        [$file] = $arguments->expect(['SERVERS'], 0, ['layout', 'unsigned-bytes', 'pool']);
        $source = $arguments->source($file);
        $chosen = $arguments->layout();
        $ring = $source->ring($chosen);
        $layout = $source->layout($chosen);
        Source::warnOfPasswords($ring);

        // Nothing from the file goes into a comment, where a closing tag would end the program.
        $program = "<?php\n\n\$ring = new \\CHash\\ConsistentHash([], " . Expression::qualify($layout) . ");\n";
        foreach (Server::allOf($ring) as $server) {
            $program .= "\$ring{$server->calls()};\n";
        }
        Output::write($arguments->has('json')
            ? Output::jsonWithRealNames(['layout' => $layout, 'php' => $program]) . "\n"
            : $program);
        return 0;
    }
}
