<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** The session settings of one scope of php.ini, of a php-fpm pool, or of Apache's configuration. */
final class PhpSettings
{
    private const NAME = '(?i:session\.save_(?:path|handler)|memcached?\.\w++)';
    private const DIRECTIVE = '(?i:php_(admin_)?(?:value|flag))';
    private const IN_POOL = self::DIRECTIVE . '[ \t]*+\[["\' \t]*+(' . self::NAME . ')["\' \t]*+\]';
    /** Up to a comment or the end of the line. Only text in double quotes can go on in the next line. */
    private const INI_VALUE = '(?:[^"\';\n]++|"(?:[^"\\\\]++|\\\\[\s\S]?)*+"?|\'[^\'\n]*+\'?)*+';

    /** @var array<string, array{int, string, bool}> the line, the text, and whether Apache reads it; by name */
    private array $own = [];

    /** @param ?self $outer the scope whose settings hold here too */
    private function __construct(private string $name, private readonly ?self $outer)
    {
    }

    /** @return array<self> those that set something, by name; the outermost is '' */
    public static function scopes(string $text): array
    {
        // A paste can lose its line ends.
        if (!str_contains(trim($text), "\n")) {
            $between = '/(?:;.*|"[^"]*+"?|(?:value|flag|\[)\s++)(*SKIP)(*F)|\s(?=session\.|memcached?\.|php_)/i';
            $text = (string) preg_replace($between, "\n", $text);
        }
        $scope = $top = new self('', null);
        $scopes = $sections = [];
        $scanner = new Scanner($text);
        for ($depth = 0; $scanner->more(); $scanner->take('[^\n]*+')) {
            $line = $scanner->line;
            if ($found = $scanner->take('\[([^\]\n]*+)\]')) {
                $section = $sections[$found[1]] ??= new self($found[1], $top);
                // In php.ini a section is only a heading, unless it names a path or a host.
                $scope = preg_match('/^(PATH|HOST)=/i', $found[1]) ? $section : $top;
            } elseif ($scanner->take('</(?!(?i)If)\w')) {
                [$scope, $depth] = [$scope->outer ?? $top, max(0, $depth - 1)];
            } elseif ($found = $scanner->take('<(?!(?i)If)\w++(?|[ \t]++([^>\n]*+)|())>')) {
                $scope = ++$depth > Reader::MAX_DEPTH ? throw Refusal::tooDeep($line) : new self($found[1], $scope);
            } elseif ($depth > 0 && $found = $scanner->take('(?i)ServerName[ \t]++(\S++)')) {
                $scope->name = $found[1];
            } elseif ($found = $scanner->take('(' . self::NAME . ')[ \t]*+=(' . self::INI_VALUE . ')')) {
                $scope->own[strtolower($found[1])] = [$line, $found[2], false];
                $scopes[spl_object_id($scope)] ??= [$scope, $line];
            } elseif ($found = $scanner->take(self::DIRECTIVE . '[ \t]++(' . self::NAME . ')[ \t]++([^\n]*+)')) {
                $scope->own[strtolower($found[1] . $found[2])] = [$line, $found[3], true];
                $scopes[spl_object_id($scope)] ??= [$scope, $line];
            } elseif ($found = $scanner->take(self::IN_POOL)) {
                $pool = $section ?? $top;
                $name = strtolower($found[1] . $found[2]);
                if (isset($pool->own[$name])) {
                    throw new Refusal($line, "$found[2] is given twice in one pool");
                }
                $pool->own[$name] = [$line, $scanner->take('[ \t]*+=?(' . self::INI_VALUE . ')')[1] ?? '', false];
                $scopes[spl_object_id($pool)] ??= [$pool, $line];
            }
        }
        $byName = [];
        foreach ($scopes as [$scope, $line]) {
            $name = trim($scope->name, '" ');
            $byName[isset($byName[$name]) || ($name === '' && $scope !== $top) ? "$name:$line" : $name] = $scope;
        }
        return $byName;
    }

    /** 0 if it is not set. */
    public function line(string $name): int
    {
        return $this->find($name)[0] ?? 0;
    }

    /** As PHP reads it; null if it is not set. */
    public function value(string $name): ?string
    {
        [$line, $text, $isApaches] = $this->find($name) ?? [0, null, false];
        if ($text === null) {
            return null;
        }
        // A password is dropped, so it may be a variable.
        if (str_contains((string) preg_replace('/auth[\w\[\]]*+=[^&,\s]*+/', '', $text), '${')) {
            throw Refusal::setting($line, $name, 'it uses a variable; write its value there');
        }
        if ($isApaches) {
            return preg_match('/^(?|"((?:[^"\\\\]++|\\\\.)*+)"|\'([^\']*+)\'|([^\s"\']\S*+))\s*+\z/', $text, $word)
                ? $word[1]
                : throw new Refusal($line, "$name must be one word, or in quotes that are closed");
        }
        $value = (@parse_ini_string("value=$text\n") ?: [])['value'] ?? null;
        $isOpen = preg_match('/^\s*+\'[^\']*+\z/', $text);
        return is_string($value) && !$isOpen
            ? trim($value)
            : throw new Refusal($line, "PHP cannot read $name; put its value in double quotes, and close them");
    }

    public function isOn(string $name, bool $default): bool
    {
        $value = $this->value($name);
        return $value === null ? $default : preg_match('/^(?:on|yes|true)\z/i', $value) || (int) $value !== 0;
    }

    /** @return ?array{int, string, bool} */
    private function find(string $name): ?array
    {
        return $this->nearest("admin_$name") ?? $this->nearest($name);
    }

    /** @return ?array{int, string, bool} */
    private function nearest(string $key): ?array
    {
        return $this->own[$key] ?? $this->outer?->nearest($key);
    }
}
