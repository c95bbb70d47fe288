<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Cli\Config\Configuration;
use CHash\Cli\Config\Pool;
use CHash\Cli\Config\Reader;
use CHash\Cli\Config\Refusal;
use CHash\Cli\Config\Secrets;
use CHash\ConsistentHash;
use CHash\Exception;
use CHash\Layout;
use ValueError;

/** Servers from the command line: a server list or a configuration, in a file or written out. */
final class Source
{
    /** One byte past the extension's limit, which then words the refusal. */
    private const MAX_BYTES = (16 << 20) + 1;

    private readonly string $text;
    private readonly bool $inline;
    /** Null for a server list. */
    private readonly ?Pool $pool;

    public function __construct(private readonly string $operand, ?string $poolName)
    {
        // Without the comma, a mistyped file name would pass for a ring of one server.
        $this->inline = str_contains($operand, ',') && !file_exists(Input::local($operand));
        $this->text = $this->inline ? $operand : self::contents($operand);
        $this->pool = $this->readConfiguration($poolName);
    }

    /** The layout that the file describes, if it does. */
    public function ownLayout(): ?string
    {
        return is_string($this->pool?->layout) ? $this->pool->layout : null;
    }

    /** The layout that the user has chosen; or else the file's; or else the fallback. */
    public function layout(?string $chosen, ?string $fallback = null): string
    {
        if ($chosen === null && $this->pool?->layout instanceof Refusal) {
            throw $this->failure("{$this->pool->layout->getMessage()}; --layout would take its servers alone");
        }
        return $chosen ?? $this->ownLayout() ?? $fallback ?? Catalogue::NAMED['standard'];
    }

    /** Builds the ring with the layout that layout() chooses, and notes how a configuration was read. */
    public function ring(?string $chosen, ?string $fallback = null): ConsistentHash
    {
        $layout = $this->layout($chosen, $fallback);
        $ring = $this->build(Expression::layout($layout));
        $short = (string) preg_replace('/\(\[.*\]\)/s', '($slots)', $layout);
        if ($this->pool) {
            $this->announce($this->pool, match (true) {
                $chosen !== null => "$short, as asked",
                $this->ownLayout() !== null => $short,
                $fallback !== null => "$short, as on the other side",
                default => "$short, as the file names no layout and --layout is not given",
            });
        } elseif ($chosen === null && $fallback !== null) {
            Output::note("{$this->name()}: a server list; $short, as on the other side");
        }
        return $ring;
    }

    /** @return list<Server> for `identify`; it notes how a configuration was read */
    public function serversToIdentify(): array
    {
        $servers = Server::allOf($this->build($this->lenientLayout()));
        if ($this->pool) {
            $this->announce($this->pool, 'the sample decides the layout');
        }
        return $servers;
    }

    /** PHP, on one line, that builds the ring. */
    public function expression(string $layout): string
    {
        $layout = Expression::qualify($layout);
        if ($this->pool) {
            $calls = array_map(static fn (Server $server): string => $server->calls(), $this->pool->servers);
            return "(new \\CHash\\ConsistentHash([], $layout))" . implode('', $calls);
        }
        $list = !$this->inline && is_file(Input::local($this->operand))
            ? 'file_get_contents(' . var_export($this->operand, true) . ')'
            : '"' . addcslashes($this->text, "\0..\37\"$\\\177..\377") . '"';
        return "\\CHash\\ConsistentHash::fromString($list, $layout)";
    }

    private static function contents(string $path): string
    {
        $stream = Input::open($path);
        for ($text = ''; !feof($stream) && strlen($text) < self::MAX_BYTES;) {
            $text .= fread($stream, 65536);
        }
        return $text;
    }

    /** A layout that accepts these servers, if any does: rendezvous has room for heavy ones, and a ring takes odd names. */
    private function lenientLayout(): Layout
    {
        try {
            @$this->build(Layout::rendezvous());
            return Layout::rendezvous();
        } catch (Failure) {
            return Layout::standard(1);
        }
    }

    /** A valid server list is never anything else. */
    private function readConfiguration(?string $poolName): ?Pool
    {
        try {
            @ConsistentHash::fromString($this->text, Layout::rendezvous());
            return null;
        } catch (Exception $notAList) {
            if (strlen($this->text) > Reader::MAX_BYTES) {
                throw $this->failure($this->cause($notAList) . '; and a configuration file has at most 1 MiB');
            }
        }
        try {
            return Configuration::read($this->text, $poolName);
        } catch (Refusal $refusal) {
            throw $this->failure($refusal->getMessage());
        }
    }

    private function build(Layout $layout): ConsistentHash
    {
        $line = 0;
        try {
            $ring = $this->pool ? new ConsistentHash([], $layout) : ConsistentHash::fromString($this->text, $layout);
            foreach ($this->pool->servers ?? [] as $server) {
                $line = $server->line;
                $server->addTo($ring);
            }
        } catch (Exception | ValueError $error) {
            $cause = $this->pool ? (new Refusal($line, $error->getMessage()))->getMessage() : $this->cause($error);
            throw $this->failure($cause);
        }
        return $ring->lookupList('', 1) ? $ring : throw $this->failure('no server is listed that could take a key');
    }

    private function cause(Exception|ValueError $error): string
    {
        $cause = (string) preg_replace('/^Server list, /', '', $error->getMessage());
        return Secrets::mayBeIn($this->text) ? Secrets::hide($cause) : $cause;
    }

    private function announce(Pool $pool, string $layout): void
    {
        $count = count($pool->servers);
        $down = count(array_filter(array_column($pool->servers, 'down')));
        $servers = ($count === 1 ? '1 server' : "$count servers") . ($down > 0 ? " ($down down)" : '');
        Output::note("{$this->name()}: $pool->what, $servers; $layout");
    }

    private function name(): string
    {
        return $this->inline ? 'the list of servers' : Input::describe($this->operand);
    }

    private function failure(string $cause): Failure
    {
        return Failure::input("{$this->name()}: $cause");
    }
}
