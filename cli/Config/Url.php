<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** One server of a URL, with every number that some client would take for its weight. */
final class Url
{
    public const SCHEME = '(?:tcp|tls|ssl|unix|rediss?|valkeys?|memcached?):';

    /**
     * @param ?string $path what follows the slash after the address
     * @param mixed $hostValue the value of Symfony's host[name], or null if the server is the URL's own
     * @param array<mixed> $options
     */
    private function __construct(
        public readonly int $entry,
        public readonly string $scheme,
        public readonly string $address,
        public readonly ?string $path,
        public readonly mixed $hostValue,
        public readonly array $options,
    ) {
    }

    /** @return list<self> without their users and passwords */
    public static function allIn(string $text, int $line): array
    {
        $urls = [];
        $entries = preg_split('/[\s,]+/', self::withoutUsers($text), flags: PREG_SPLIT_NO_EMPTY) ?: [];
        if (count($entries) > Reader::MAX_ENTRIES) {
            throw Refusal::tooManyEntries($line);
        }
        foreach ($entries as $index => $url) {
            [$own, $query] = explode('?', $url, 2) + [1 => ''];
            $scheme = preg_match('~^(' . self::SCHEME . ')(?://|(?=/)|$)~i', $own, $start) ? $start[1] : '';
            $own = substr($own, strlen($start[0] ?? ''));
            $options = self::options($query, $line);
            $hosts = is_array($options['host'] ?? null) ? $options['host'] : [];

            foreach (($own === '' && $hosts ? [] : [$own => null]) + $hosts as $host => $value) {
                $port = $scheme === '' ? ':\d{1,5}' : '(?::\d{1,5})?';
                $form = "~^(?|((?:[\\w.\\x80-\\xFF-]+|\\[[\\da-f:.]+\\])$port)(?:/(\\d*))?|(/[^@]+?)(?:/(\\d+))?)\\z~i";
                if (!preg_match($form, (string) $host, $found, PREG_UNMATCHED_AS_NULL)) {
                    $expected = 'expected host:port, or a URL such as tcp://host:6379';
                    throw new Refusal($line, 'entry ' . ($index + 1) . " is not a server; $expected");
                }
                $path = $found[2] === '' ? null : $found[2];
                $urls[] = new self($index + 1, strtolower($scheme), (string) $found[1], $path, $value, $options);
            }
        }
        return $urls;
    }

    /** A password may have any character, so it ends at the last @ before the next URL or a query. */
    private static function withoutUsers(string $text): string
    {
        $parts = explode('://', $text);
        foreach (array_slice($parts, 1, preserve_keys: true) as $index => $part) {
            $end = preg_match('/\?[\w\[\]]++=/', $part, $query, PREG_OFFSET_CAPTURE) ? $query[0][1] : strlen($part);
            $at = strrpos(substr($part, 0, $end), '@');
            $parts[$index] = $at === false ? $part : substr($part, $at + 1);
        }
        return implode('://', $parts);
    }

    /** @return array<mixed> */
    private static function options(string $query, int $line): array
    {
        // parse_str() would drop the rest.
        if (substr_count($query, '&') >= (int) ini_get('max_input_vars')) {
            throw new Refusal($line, 'a URL has more options than max_input_vars allows');
        }
        @parse_str($query, $options);
        return $options;
    }
}
