<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use CHash\Exception;
use CHash\Layout;

/** A server list from the command line: in a file, or written out. */
final class ServerList
{
    /** One byte past the extension's limit, which then words the refusal. */
    private const MOST_BYTES = (16 << 20) + 1;

    private readonly string $text;
    private readonly bool $inline;

    public function __construct(private readonly string $operand)
    {
        // Without the comma, a mistyped file name would pass for a ring of one server.
        $this->inline = str_contains($operand, ',') && !file_exists(Input::local($operand));
        if ($this->inline) {
            $this->text = $operand;
            return;
        }
        $stream = Input::open($operand);
        for ($text = ''; !feof($stream) && strlen($text) < self::MOST_BYTES;) {
            $text .= fread($stream, 65536);
        }
        $this->text = $text;
    }

    public function ring(Layout $layout): ConsistentHash
    {
        $name = $this->inline ? 'the list of servers' : Input::describe($this->operand);
        try {
            $ring = ConsistentHash::fromString($this->text, $layout);
        } catch (Exception $refusal) {
            throw Failure::input("$name: " . preg_replace('/^Server list, /', '', $refusal->getMessage()));
        }
        if (!$ring->lookupList('', 1)) {
            throw Failure::input("$name: no server is listed that could take a key");
        }
        return $ring;
    }

    /** PHP, on one line, that gives the list's text. */
    public function expression(): string
    {
        if (!$this->inline && is_file(Input::local($this->operand))) {
            return 'file_get_contents(' . var_export($this->operand, true) . ')';
        }
        return '"' . addcslashes($this->text, "\0..\37\"$\\\177..\377") . '"';
    }
}
