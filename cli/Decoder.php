<?php

declare(strict_types=1);

namespace CHash\Cli;

/** Turns a text file, piece by piece, into UTF-8 with LF for every line end. It needs no extension. */
final class Decoder
{
    private const BYTE_ORDER_MARK = "\u{FEFF}";
    private const LINE_ENDS = ["\r\n", "\r", "\u{85}", "\u{2028}", "\u{2029}"];

    /** The pack() code of UTF-16's byte order; empty for UTF-8; null until the start has been seen. */
    private ?string $unit = null;
    private string $undecoded = '';
    private bool $afterReturn = false;
    private bool $atLineStart = true;

    /** What is not valid comes out as bytes that are not valid UTF-8 either. */
    public function decode(string $bytes, bool $last): string
    {
        $bytes = $this->undecoded . $bytes;
        if ($this->unit === null && !$last && strlen($bytes) < 4 && !preg_match('/^[^\0\xFE\xFF]{2}/', $bytes)) {
            $this->undecoded = $bytes;
            return '';
        }
        $this->unit ??= match (1) {
            preg_match('/^(\xFF\xFE|([\x01-\x7F]\0){2})/', $bytes) => 'v',
            preg_match('/^(\xFE\xFF|(\0[\x01-\x7F]){2})/', $bytes) => 'n',
            default => '',
        };

        $whole = $last ? strlen($bytes) : strlen($bytes) - $this->unfinished($bytes);
        $this->undecoded = substr($bytes, $whole);
        $text = substr($bytes, 0, $whole);
        return $this->normalize($this->unit === '' ? $text : $this->fromUtf16($text));
    }

    /** How many of the last bytes belong to a character that the next piece completes. */
    private function unfinished(string $bytes): int
    {
        if ($this->unit === '') {
            $start = '/(?:[\xC0-\xFF]|[\xE0-\xFF][\x80-\xBF]|[\xF0-\xFF][\x80-\xBF]{2})\z/';
            return preg_match($start, substr($bytes, -3), $found) ? strlen($found[0]) : 0;
        }
        $odd = strlen($bytes) % 2;
        $highByte = strlen($bytes) < 2 ? 0 : ord($bytes[-$odd - ($this->unit === 'v' ? 1 : 2)]);
        return $odd + (($highByte & 0xFC) === 0xD8 ? 2 : 0);
    }

    /** JSON's escapes are UTF-16, and its parser is in every PHP. */
    private function fromUtf16(string $bytes): string
    {
        $units = unpack("$this->unit*", $bytes) ?: [];
        $escapes = vsprintf(str_repeat('\u%04x', count($units)), $units);
        $text = json_decode("\"$escapes\"") ?? implode("\n", array_map(
            static fn (string $line): string => json_decode("\"$line\"") ?? "\xFF",
            preg_split('/\\\\u000d\\\\u000a|\\\\u000[ad]/', $escapes) ?: [],
        ));
        return strlen($bytes) % 2 ? "$text\xFF" : $text;
    }

    private function normalize(string $text): string
    {
        if ($text === '') {
            return '';
        }
        $skip = $this->afterReturn && $text[0] === "\n" ? 1 : 0;
        $this->afterReturn = $text[-1] === "\r";
        $text = str_replace(self::LINE_ENDS, "\n", substr($text, $skip));

        // Files that were joined have a mark at the start of each part.
        if (str_contains($text, self::BYTE_ORDER_MARK)) {
            $before = $this->atLineStart ? "\n" : '.';
            $text = substr(str_replace("\n" . self::BYTE_ORDER_MARK, "\n", $before . $text), 1);
        }
        $this->atLineStart = $text === '' ? $this->atLineStart : $text[-1] === "\n";
        return $text;
    }
}
