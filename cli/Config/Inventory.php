<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;
use Generator;

/** A CSV or TSV table with a header. */
final class Inventory implements Reader
{
    private const COLUMNS = [
        'host' => '/^(host(name)?|server(name)?|(ip|host|server)?addr(ess)?|ip|endpoint|machine|fqdn)s?$/',
        'name' => '/^(name|node|instance)$/',
        'port' => '/^(tcp)?port(number)?$/',
        'weight' => '/^weight(ing)?$/',
        'zone' => '/^((availability)?zone|az)$/',
    ];
    private const HEADER_WITHIN = 20;
    /** As many as a spreadsheet has. */
    private const MAX_COLUMNS = 16_384;

    public static function pools(string $text, Context $context): ?array
    {
        $best = null;
        $most = 0;
        foreach ([',', ';', "\t", '|'] as $separator) {
            $seen = 0;
            foreach (self::rows($text, $separator) as $line => $cells) {
                $roles = array_filter(array_map(self::role(...), $cells));
                $score = 100 * count($roles) + min(99, count($cells));
                if ($score > $most && array_intersect($roles, ['host', 'name'])) {
                    [$most, $best] = [$score, [$separator, $line, $cells]];
                }
                if (++$seen === self::HEADER_WITHIN) {
                    break;
                }
            }
        }
        return $best ? ['' => static fn (): Pool => self::pool($text, ...$best)] : null;
    }

    /** @return Generator<int, list<string>> by line, without empty rows and comments */
    private static function rows(string $text, string $separator): Generator
    {
        $row = '';
        $start = $quotes = 0;
        foreach (explode("\n", $text) as $index => $line) {
            if ($row === '' && preg_match('/^\s*(#(?![,;\t|])|$)/', $line)) {
                continue;
            }
            $start = $row === '' ? $index + 1 : $start;
            $row .= "$line\n";
            // A cell in quotes may go on in the next line.
            $quotes += substr_count($line, '"');
            if ($quotes % 2 === 0) {
                $cells = array_slice(str_getcsv($row, $separator, '"', ''), 0, self::MAX_COLUMNS + 1);
                $cells = array_map(static fn (?string $cell): string => trim((string) $cell), $cells);
                if (implode('', $cells) !== '') {
                    yield $start => $cells;
                }
                $row = '';
            }
        }
        if ($row !== '') {
            yield $start => [];
        }
    }

    private static function role(string $title): ?string
    {
        $title = (string) preg_replace('/\(.*\)|[\s_*:-]/', '', strtolower($title));
        foreach (self::COLUMNS as $role => $pattern) {
            if (preg_match($pattern, $title)) {
                return $role;
            }
        }
        return null;
    }

    /** @param list<string> $header */
    private static function pool(string $text, string $separator, int $headerLine, array $header): Pool
    {
        $roles = array_filter(array_map(self::role(...), $header));
        $roles = in_array('host', $roles, true) ? array_diff($roles, ['name']) : str_replace('name', 'host', $roles);
        $second = array_key_first(array_diff_key($roles, array_unique($roles)));
        if ($second !== null) {
            $role = $roles[$second];
            $first = $header[(int) array_search($role, $roles, true)];
            throw new Refusal($headerLine, "the columns $first and $header[$second] could each be the $role; keep one");
        }
        $servers = [];
        foreach (self::rows($text, $separator) as $line => $cells) {
            if (count($cells) > self::MAX_COLUMNS) {
                throw new Refusal($line, 'this row has more than ' . number_format(self::MAX_COLUMNS) . ' cells');
            }
            if ($line <= $headerLine || $cells === $header) {
                continue;
            }
            if (!$cells) {
                throw new Refusal($line, 'a quote is not closed');
            }
            if (implode('', array_slice($cells, count($header))) !== '') {
                throw new Refusal($line, 'this row has more cells than the header');
            }
            $fields = array_map(static fn (int $column): string => $cells[$column] ?? '', array_flip($roles));
            $servers[] = self::server($fields, $line, $separator);
        }
        $what = 'an inventory (' . implode(', ', array_intersect_key($header, $roles));
        $unused = array_map(Refusal::word(...), str_replace(' ', '_', array_filter(array_diff_key($header, $roles))));
        return new Pool($what . ($unused ? '; not used: ' . implode(', ', $unused) : '') . ')', $servers);
    }

    /** @param array<string, string> $fields */
    private static function server(array $fields, int $line, string $separator): Server
    {
        $name = $fields['host'];
        if (!preg_match('~^[^\s@?,;"]+\z~', $name) || preg_match('/^(sub)?total:?$/i', $name)) {
            throw new Refusal($line, 'expected a host in this row');
        }
        $port = (string) preg_replace('/[.,]0{1,2}$/', '', $fields['port'] ?? '');
        $isIpv6 = preg_match('/^[\da-f]*:[\da-f]*:[\da-f:.]*\z/i', $name) && preg_match('/::|(:.*){6}/', $name);
        $complete = !$isIpv6 && preg_match('~^/|:\d+$~', $name);
        if (isset($fields['port']) && !($complete && ($port === '' || str_ends_with($name, ":$port")))) {
            if (!preg_match('/^\d{1,5}\z/', $port) || $port > 65535 || ($complete && $name[0] !== '/')) {
                throw new Refusal($line, 'expected one port, from 0 to 65535, in this row');
            }
            $name = ($isIpv6 ? "[$name]" : $name) . ':' . (int) $port;
        }
        $weight = ($fields['weight'] ?? '') === '' ? '1' : $fields['weight'];
        if (preg_match($separator === ';' ? '/^[1-9]\d{0,2}[.,]\d{3}$/' : '/^[1-9]\d{0,2},\d{3}$/', $weight)) {
            throw new Refusal($line, "the weight $weight may or may not be in thousands; write it in another way");
        }
        $weight = strtr($weight, ',', '.');
        if (!is_numeric($weight)) {
            throw new Refusal($line, 'the weight is not a number');
        }
        return new Server($name, (float) $weight, ($fields['zone'] ?? '') === '' ? null : $fields['zone'], line: $line);
    }
}
