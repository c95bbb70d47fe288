<?php

declare(strict_types=1);

namespace CHash\Cli;

/** The command line. getopt() would stop at the subcommand, and ignore a mistyped option. */
final class Arguments
{
    private const GENERAL_FLAGS = ['help', 'version', 'json', 'raw'];
    private const FLAGS = [...self::GENERAL_FLAGS, 'unsigned-bytes', 'dry-run', 'prune', 'move', 'tls'];
    private const VALUED = [
        'layout', 'old-layout', 'new-layout', 'pool', 'old-pool', 'new-pool', 'count', 'keys', 'svg',
        'protocol', 'copies', 'prefix', 'database', 'timeout', 'rate', 'key', 'session-prefix', 'dead',
        'old-copies', 'old-prefix', 'old-database', 'other-prefix',
    ];
    private const SHORT = ['-h' => '--help', '-V' => '--version'];

    /**
     * @param list<string> $operands
     * @param array<string, non-empty-list<string>> $options each with a value for every time that it was given
     */
    private function __construct(
        public readonly ?string $command,
        private readonly array $operands,
        private readonly array $options,
    ) {
    }

    /** @param list<string> $words */
    public static function parse(array $words): self
    {
        $operands = [];
        $options = [];
        while (($word = array_shift($words)) !== null && $word !== '--') {
            if (!preg_match('/^-[-a-zA-Z]/', $word)) {
                $operands[] = $word;
                continue;
            }
            [$name, $value] = explode('=', substr(self::SHORT[$word] ?? $word, 2), 2) + [1 => null];
            if (in_array($name, self::VALUED, true)) {
                $options[$name][] = $value ?? array_shift($words) ?? throw Failure::usage("--$name needs a value");
            } elseif (in_array($name, self::FLAGS, true) && $value === null) {
                $options[$name][] = '';
            } else {
                throw Failure::usage("'$word' is not an option");
            }
        }
        $operands = [...$operands, ...$words];
        return new self(array_shift($operands), $operands, $options);
    }

    /**
     * Checks that the command line fits the subcommand, and gives the operands.
     *
     * @param list<string> $required what the operands are called
     * @param list<string> $options those beside --json and --raw
     * @return list<string>
     */
    public function expect(array $required, int $optional, array $options): array
    {
        $unknown = current(array_diff(array_keys($this->options), $options, self::GENERAL_FLAGS));
        if ($unknown !== false) {
            throw Failure::usage("$this->command has no option --$unknown");
        }
        if (count($this->operands) < count($required)) {
            throw Failure::usage("$this->command needs " . implode(' and ', $required));
        }
        if (count($this->operands) - count($required) > $optional) {
            throw Failure::usage("'{$this->operands[count($required) + $optional]}' is one argument too many");
        }
        return $this->operands;
    }

    public function has(string $option): bool
    {
        return isset($this->options[$option]);
    }

    public function get(string $option): ?string
    {
        return array_slice($this->all($option), -1)[0] ?? null;
    }

    /** @return list<string> */
    public function all(string $option): array
    {
        return $this->options[$option] ?? [];
    }

    /** @return ?positive-int */
    public function count(string $option): ?int
    {
        $value = $this->get($option);
        $count = preg_match('/^\d{1,9}\z/', $value ?? '') ? (int) $value : 0;
        return $value === null || $count > 0
            ? $count ?: null
            : throw Failure::usage("--$option needs a whole number from 1");
    }

    /** The expression of the layout that was asked for, if any. A bad one fails here, before a file is read. */
    public function layout(string $option = 'layout'): ?string
    {
        $asked = $this->get($option) ?? $this->get('layout');
        if ($asked === null) {
            return null;
        }
        $expression = Catalogue::resolve($asked);
        Expression::layout($expression);
        return rtrim($expression, "; \t\n");
    }

    public function source(string $operand, string $option = 'pool'): Source
    {
        return new Source($operand, $this->get($option) ?? $this->get('pool'), $this->has('unsigned-bytes'));
    }

    public function lines(string $path, bool $trims = false): LineReader
    {
        return new LineReader($path, $this->has('raw'), $trims);
    }
}
