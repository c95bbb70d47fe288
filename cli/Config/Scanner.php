<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** Walks through a text by regular expressions, and knows the line and column. */
final class Scanner
{
    public int $line = 1;
    private int $at = 0;
    private int $lineStart = 0;

    public function __construct(private readonly string $text)
    {
    }

    /** @return ?array<string> the groups, if the pattern comes next */
    public function peek(string $pattern): ?array
    {
        // Without the verb, PCRE searches the rest of the text for a character that a match would need.
        $found = preg_match("~(*NO_START_OPT)$pattern~A", $this->text, $groups, 0, $this->at);
        if ($found === false) {
            throw new Refusal($this->line, 'a value is too long');
        }
        return $found ? $groups : null;
    }

    /**
     * @return ?array<string> as peek(), and moves past the match
     * @phpstan-impure
     */
    public function take(string $pattern): ?array
    {
        $groups = $this->peek($pattern);
        if ($groups !== null) {
            $lastBreak = strrpos($groups[0], "\n");
            $this->lineStart = $lastBreak === false ? $this->lineStart : $this->at + $lastBreak + 1;
            $this->line += substr_count($groups[0], "\n");
            $this->at += strlen($groups[0]);
        }
        return $groups;
    }

    /**
     * Moves past spaces, line ends and # comments, and tells whether there is more.
     *
     * @phpstan-impure
     */
    public function more(): bool
    {
        do {
            $this->take('\s*+');
        } while ($this->take('#[^\n]*+'));
        return $this->at < strlen($this->text);
    }

    public function column(): int
    {
        return $this->at - $this->lineStart;
    }
}
