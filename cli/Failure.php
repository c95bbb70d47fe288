<?php

declare(strict_types=1);

namespace CHash\Cli;

use RuntimeException;

/** Ends the command with a message on standard error. Its code is the exit code. */
final class Failure extends RuntimeException
{
    public const BAD_USAGE = 2;

    public static function input(string $message): self
    {
        return new self($message, 1);
    }

    public static function usage(string $message): self
    {
        return new self($message, self::BAD_USAGE);
    }

    /** For a file operation that has just failed under the @ operator. */
    public static function system(string $what): self
    {
        $warning = error_get_last()['message'] ?? '';
        // As a program ends that SIGPIPE has killed: its reader has seen enough.
        if (str_contains($warning, 'errno=32')) {
            return new self('', 141);
        }
        return self::input("$what: " . preg_replace('/^.*(: |errno=\d+ )/s', '', $warning));
    }
}
