<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Exception;
use CHash\Layout;
use Error;

/** Makes a layout from its PHP expression, without eval(): only factories and literals can be named. */
final class Expression
{
    private const CLASSES = 'Layout|Hasher|Arithmetic|Search|Collision';

    private int $at = 0;

    private function __construct(private readonly string $text)
    {
    }

    public static function layout(string $text): Layout
    {
        $expression = new self($text);
        try {
            $value = $expression->value();
        } catch (Error | Exception $error) {
            throw Failure::usage("bad layout: {$error->getMessage()}");
        }
        if (!$value instanceof Layout || $expression->take(';?\s*\z') === null) {
            throw Failure::usage("bad layout: '$text' is not one Layout");
        }
        return $value;
    }

    /** The expression with the namespace before each class, ready to paste. */
    public static function qualify(string $text): string
    {
        return (string) preg_replace('/\b(' . self::CLASSES . ')::/', '\\\\CHash\\\\$0', $text);
    }

    /** @return ?array<string> the groups, if the pattern comes next */
    private function take(string $pattern): ?array
    {
        if (!preg_match("/\\G\\s*(?:$pattern)/s", $this->text, $groups, 0, $this->at)) {
            return null;
        }
        $this->at += strlen($groups[0]);
        return $groups;
    }

    private function value(): mixed
    {
        if ($literal = $this->take('(-?\d+|true|false|null)\b')) {
            return json_decode($literal[1]);
        }
        if ($string = $this->take('([\'"])([^\\\\]*?)\1')) {
            return $string[2];
        }
        $member = $this->take('(?:\\\\?CHash\\\\)?(' . self::CLASSES . ')::((?!(?i)callback)[a-zA-Z]\w*)')
            ?? throw $this->unexpected();
        if ($this->take('\(') === null) {
            return constant("CHash\\$member[1]::$member[2]");
        }
        $value = ("CHash\\$member[1]")::{$member[2]}(...$this->arguments());
        while ($method = $this->take('->\s*(ofMd5|withHashTag)\s*\(')) {
            $value = $value->{$method[1]}(...$this->arguments());
        }
        return $value;
    }

    /** @return array<mixed> */
    private function arguments(): array
    {
        $arguments = [];
        while ($this->take('\)') === null) {
            $name = $this->take('([a-z]\w*)\s*:(?!:)');
            $arguments[$name[1] ?? count($arguments)] = $this->value();
            $this->take(',|(?=\))') ?? throw $this->unexpected();
        }
        return $arguments;
    }

    private function unexpected(): Failure
    {
        return Failure::usage('bad layout: cannot read it from column ' . ($this->at + 1) . " of '$this->text'");
    }
}
