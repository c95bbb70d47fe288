<?php

declare(strict_types=1);

namespace CHash\Cli;

use Generator;

/** Streams the lines of a file in batches, in memory that does not grow with the file. */
final class LineReader
{
    private const PIECE_BYTES = 65536;
    private const SPACE = '(?:[ \t]|\xC2\xA0)';

    /** @var resource */
    private $stream;

    private bool $warned = false;

    /** @param bool $trims whether spaces at the end of a line are dropped, as they can be where no key ends there */
    public function __construct(
        private readonly string $path,
        private readonly bool $raw,
        private readonly bool $trims = false,
    ) {
        $this->stream = Input::open($path);
        stream_set_read_buffer($this->stream, 0);
    }

    /**
     * Blank lines are left out. A line's number is its batch's key plus its own.
     *
     * @return Generator<int, non-empty-array<int, string>>
     */
    public function batches(): Generator
    {
        $decoder = new Decoder();
        $progress = Progress::ofStream($this->stream);
        $number = 1;
        $text = '';
        do {
            $piece = @fread($this->stream, self::PIECE_BYTES);
            if ($piece === false) {
                throw Failure::system(Input::describe($this->path));
            }
            $last = $piece === '' && feof($this->stream);
            $piece = $this->raw ? $piece : $decoder->decode($piece, $last);
            $text .= $piece;
            if (!$last && !str_contains($piece, "\n")) {
                continue;
            }

            $lines = explode("\n", $text);
            $this->check($text, $lines, $number);
            $hasEmpty = $last || $text[0] === "\n" || str_contains($text, "\n\n");
            $hasSpaces = !$this->raw && preg_match('/[ \t\xA0](?:\n|\z)/', $text);
            $text = $last ? '' : array_pop($lines);
            $filled = $hasEmpty ? array_diff($lines, ['']) : $lines;
            $filled = $hasSpaces ? $this->withoutStraySpaces($filled, $number) : $filled;
            if ($filled) {
                yield $number => $filled;
            }
            $number += count($lines);
            $progress->show($number - 1, 'lines', (int) ftell($this->stream));
        } while (!$last);
    }

    /** @return Generator<int, string> by line number */
    public function lines(): Generator
    {
        foreach ($this->batches() as $first => $batch) {
            foreach ($batch as $offset => $line) {
                yield $first + $offset => $line;
            }
        }
    }

    public function failure(int $line, string $cause): Failure
    {
        return Failure::input(Input::describe($this->path) . ": line $line: $cause");
    }

    public function noKeys(): Failure
    {
        return Failure::input(Input::describe($this->path) . ' has no keys');
    }

    /**
     * A key may end in a space, so that one is kept; but it is more often a slip, and it changes the server.
     *
     * @param array<int, string> $lines
     * @return array<int, string>
     */
    private function withoutStraySpaces(array $lines, int $first): array
    {
        foreach (preg_grep('/' . self::SPACE . '\z/', $lines) ?: [] as $offset => $line) {
            $trimmed = (string) preg_replace('/' . self::SPACE . '++(*SKIP)\z/', '', $line);
            if ($trimmed === '') {
                unset($lines[$offset]);
            } elseif ($this->trims) {
                $lines[$offset] = $trimmed;
            } elseif (!$this->warned) {
                $this->warned = true;
                $cause = 'warning: this key, and perhaps others, ends in a space, which counts as part of it';
                Output::note($this->failure($first + $offset, $cause)->getMessage());
            }
        }
        return $lines;
    }

    /** @param list<string> $lines */
    private function check(string $text, array $lines, int $first): void
    {
        if ($this->raw || self::isText($text)) {
            return;
        }
        foreach ($lines as $offset => $line) {
            if (!self::isText($line)) {
                throw $this->failure(
                    $first + $offset,
                    'this is not UTF-8 or UTF-16 text; save the file as UTF-8, or use --raw for keys that are bytes',
                );
            }
        }
    }

    private static function isText(string $bytes): bool
    {
        return preg_match('//u', $bytes) === 1 && !str_contains($bytes, "\0");
    }
}
