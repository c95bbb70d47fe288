<?php

declare(strict_types=1);

namespace CHash\Cli;

/** Opens the files that the command line names. */
final class Input
{
    private static bool $stdinTaken = false;

    /** @return resource */
    public static function open(string $path)
    {
        if ($path === '-' || $path === '/dev/stdin') {
            if (self::$stdinTaken) {
                throw Failure::usage('standard input can serve for only one of the files');
            }
            self::$stdinTaken = true;
            return STDIN;
        }
        if ($path === '' || is_dir(self::local($path))) {
            throw Failure::input("'$path' is not a file");
        }
        return @fopen(self::local($path), 'rb') ?: throw Failure::system($path);
    }

    /** The path as fopen() needs it: never a URL, and the pipe itself for a shell's <(...). */
    public static function local(string $path): string
    {
        if (preg_match('~^/(?:dev|proc/self)/fd/(\d+)$~', $path, $descriptor)) {
            return "php://fd/$descriptor[1]";
        }
        return preg_match('~^[\w+.-]{2,}:~', $path) ? "./$path" : $path;
    }

    public static function describe(string $path): string
    {
        return $path === '-' ? 'standard input' : $path;
    }
}
