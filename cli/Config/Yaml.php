<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** The YAML that twemproxy's files are written in: mappings, lists and scalars. PHP has no reader of its own. */
final class Yaml
{
    private const QUOTED = '"(?:[^"\\\\\n]++|\\\\.)*+"|\'(?:[^\'\n]++|\'\')*+\'';
    private const KEY = '(' . self::QUOTED . '|[^\s:#\[\]{},"\'][^\n:#\[\]{},]*+)[ \t]*+:';
    private const ITEM = '-(?=\s)';
    private const PLAIN_START = '[^\s#\[\]{},"\'&*!|>%@`]';

    private function __construct(private readonly Scanner $scanner)
    {
    }

    public static function parse(string $text): YamlNode
    {
        $scanner = new Scanner($text);
        $scanner->more();
        $scanner->take('(?:%YAML[^\n]*+\s++)?---(?=\s)');
        $root = (new self($scanner))->block(-1, 0);
        $scanner->take('\.\.\.|---');
        return $scanner->more() ? throw new Refusal($scanner->line, 'this line does not fit those above it') : $root;
    }

    /** What stands on the next lines, further right than the column $outer. */
    private function block(int $outer, int $depth): YamlNode
    {
        $scanner = $this->scanner;
        $line = $scanner->line;
        // A list may stand in the column of its key.
        if (!$scanner->more() || $scanner->column() + ($scanner->peek(self::ITEM) ? 1 : 0) <= $outer) {
            return new YamlNode('', $line);
        }
        $this->checkDepth($depth);
        [$column, $line, $entries] = [$scanner->column(), $scanner->line, []];
        $isList = $scanner->peek(self::ITEM) !== null;
        $start = $isList ? self::ITEM : self::KEY . '(?=\s|\z)';
        while ($scanner->more() && $scanner->column() === $column && ($found = $scanner->take($start))) {
            $key = $isList ? count($entries) : $this->newKey($found[1], $entries);
            $keyLine = $scanner->line;
            $scanner->take('[ \t]*+');
            $below = $scanner->peek('#|\n|\z') !== null;
            $node = $below ? $this->block($column + (int) $isList, $depth + 1) : $this->value($depth + 1, false);
            $entries[$key] = new YamlNode($node->value, $keyLine, $node->isList);
        }
        $node = $entries ? new YamlNode($entries, $line, $isList) : $this->value($depth, false);
        $scanner->more();
        return $node;
    }

    private function value(int $depth, bool $inBrackets): YamlNode
    {
        $line = $this->scanner->line;
        if ($bracket = $this->scanner->take('[\[{]')) {
            return $this->brackets($bracket[0] === '[', $depth);
        }
        $rest = $inBrackets ? '(?:[^\n#,\[\]{}]++|(?<!\s)#)*+' : '(?:[^\n#]++|(?<!\s)#)*+';
        $scalar = $this->scanner->take(self::QUOTED . '|' . self::PLAIN_START . $rest)
            ?? throw new Refusal($line, 'expected a value; a quote is open, or it is an anchor, tag or block of text');
        if (preg_match('/^[^"\'].*:\s/', $scalar[0])) {
            throw new Refusal($line, 'two settings are on one line; give each its own, or put them in { }');
        }
        return new YamlNode($this->unquote($scalar[0]), $line);
    }

    private function brackets(bool $isList, int $depth): YamlNode
    {
        $this->checkDepth($depth);
        $scanner = $this->scanner;
        [$line, $entries, $close] = [$scanner->line, [], $isList ? '\]' : '\}'];
        while ($scanner->more()) {
            if ($scanner->take($close)) {
                return new YamlNode($entries, $line, $isList);
            }
            $found = $isList ? null : $scanner->take(self::KEY) ?? throw new Refusal($scanner->line, 'expected a key');
            $key = $found ? $this->newKey($found[1], $entries) : count($entries);
            $scanner->more();
            $entries[$key] = $this->value($depth + 1, true);
            if ($scanner->more() && !$scanner->take(",|(?=$close)")) {
                throw new Refusal($scanner->line, 'expected a comma or a closing bracket');
            }
        }
        throw new Refusal($line, 'a bracket is not closed');
    }

    /** @param array<YamlNode> $entries */
    private function newKey(string $text, array $entries): string
    {
        $key = $this->unquote($text);
        return isset($entries[$key])
            ? throw new Refusal($this->scanner->line, Refusal::word($key) . ' is given twice')
            : $key;
    }

    private function unquote(string $text): string
    {
        return match ($text[0]) {
            '"' => json_decode(strtr($text, ["\t" => '\t']))
                ?? throw new Refusal($this->scanner->line, 'a quoted value has an unknown escape, or is not UTF-8'),
            "'" => str_replace("''", "'", substr($text, 1, -1)),
            default => rtrim($text),
        };
    }

    private function checkDepth(int $depth): void
    {
        if ($depth >= Reader::MAX_DEPTH) {
            throw Refusal::tooDeep($this->scanner->line);
        }
    }
}
