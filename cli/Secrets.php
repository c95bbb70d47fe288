<?php

declare(strict_types=1);

namespace CHash\Cli;

/** Knows a password by what stands around it. Output passes all that is meant for people through mask(). */
final class Secrets
{
    private const NAME = 'pass|pwd|auth|secret|token|sasl|credential|(?<![a-z])key';

    /** What follows \K is masked. */
    private const PLACES = [
        // scheme://user:password@, where the password may have any character
        '~://\K.*(?=@)~s',
        // The start of that, where a comma in the password has ended the name
        '~://[\w.%-]*+:\K(?!\d*+(?:[\s"\'/?:,;]|\z))[^\s"]++~',
        // user:password@host and password@host:port
        '~(?<![^\s"\'])\K(?![^\s"]*://)(?:[^\s":]*+:[^\s"]*(?=@)|[^\s"]+(?=@[\w.\[\]-]++:))~',
        // ?auth=password, and whatever follows it
        '~(?:' . self::NAME . ')\w{0,20}+(?:\[\w{0,20}+\])?=\K[^\s"]++~i',
        // host:port:password and host:port:database:password, where the host is no IPv6 address
        '~(?:(?<![\w.:\[-])(?![\da-f]{1,4}:)[\w.-]++|\]):\d{4,5}:(?:\d++:)?+\K(?![\d.]*+(?:[\s"\',;]|\z))[^\s"]++~i',
        '~(?:(?<![\w.:\[-])(?![\da-f]{1,4}:)[\w.-]++|\]):\d{4,5}:\d++:\K\d[^\s"]*+~i',
    ];

    /** The lines of the input that speak of a password. */
    private static string $suspectLines = '';

    public static function isName(string $name): bool
    {
        return (bool) preg_match('/' . self::NAME . '/i', $name);
    }

    public static function isIn(string $text): bool
    {
        return self::mask($text) !== $text;
    }

    public static function mask(string $text): string
    {
        return strpbrk($text, ':@=') === false ? $text : preg_replace(self::PLACES, '...', $text) ?? '...';
    }

    /** It masks first, since a cut could take away what marks a password. */
    public static function shorten(string $text, int $length): string
    {
        return strlen($text) > $length ? substr(self::mask($text), 0, $length) . '...' : $text;
    }

    public static function forgetInput(): void
    {
        self::$suspectLines = '';
    }

    /** Any word of such a line may be the password, so no message may quote from it. */
    public static function noteInput(string $bytes): void
    {
        // Without its NULs, UTF-16 reads as ASCII does.
        $text = str_replace("\0", '', $bytes);
        // In CLUSTER NODES, an @ stands between two ports.
        $signs = '/(?<!\d)@|@(?!\d++[\s,])|:\d++:\d*+[^\s,;.]|' . self::NAME . '/i';
        for ($at = 0; preg_match($signs, $text, $sign, PREG_OFFSET_CAPTURE, $at); $at = $end) {
            $start = (int) strrpos($text, "\n", $sign[0][1] - strlen($text));
            $end = $sign[0][1] + strcspn($text, "\n", $sign[0][1]);
            self::$suspectLines .= substr($text, $start, $end - $start) . "\n";
        }
    }

    public static function maskMessage(string $message): string
    {
        // The extension quotes input, which it may have cut short or escaped. The plain start says where it is from.
        $unquoted = preg_replace_callback(
            '/"(?=((?:(?!\.\.\.)[ !#-\[\]-~])*+))(?:[^"\\\\]++|\\\\.)*+"/s',
            static fn (array $quote): string => self::isSuspect($quote[1]) ? '"..."' : $quote[0],
            $message,
        );
        return self::mask($unquoted ?? '...');
    }

    private static function isSuspect(string $start): bool
    {
        return self::$suspectLines !== '' && str_contains(self::$suspectLines, $start);
    }
}
