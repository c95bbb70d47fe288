<?php

declare(strict_types=1);

namespace CHash\Cli\Identify;

use CHash\Cli\Failure;
use CHash\Cli\LineReader;
use CHash\Cli\Server;
use CHash\ConsistentHash;
use Generator;

/** The keys of a sample and their servers. All are kept in a temporary file, and a fair selection in memory. */
final class Observations
{
    private const SELECTED = 6000;
    private const BATCH = 2000;

    /** @var list<string> in an order that depends on the keys alone, and not on the sample's */
    public array $keys;
    /** What has been taken off the start of every key. */
    public string $prefix = '';
    /** What all keys start with. Each has more than this. */
    public readonly string $sharedPrefix;
    /** @var list<string> */
    public readonly array $owners;
    /** How many keys the whole sample has. */
    public readonly int $total;
    /** @var resource */
    private $spool;

    /** @param list<Server> $servers */
    public function __construct(LineReader $sample, array $servers)
    {
        $this->spool = fopen('php://temp', 'w+b') ?: throw $sample->noKeys();
        $names = array_flip(array_column($servers, 'name'));
        $selected = $batch = [];
        $total = 0;
        $shared = null;
        foreach ($sample->lines() as $number => $line) {
            $pair = self::split($line, $names)
                ?? throw $sample->failure($number, 'expected a key, a space or tab, and one of the listed servers');
            $total++;
            $shared ??= $pair[0];
            $shared = substr($shared, 0, strspn($shared ^ substr($pair[0], 0, -1), "\0"));
            $batch[] = $selected['#' . hash('xxh128', implode("\n", $pair))] = $pair;
            if (count($batch) === self::BATCH) {
                $this->store($batch);
                $batch = [];
                $selected = count($selected) > 4 * self::SELECTED ? self::select($selected) : $selected;
            }
        }
        $this->store($batch);
        $selected = self::select($selected) ?: throw $sample->noKeys();
        $this->keys = array_column($selected, 0);
        $this->owners = array_column($selected, 1);
        $this->total = $total;
        $this->sharedPrefix = $total > 1 ? (string) $shared : '';
    }

    /** The same sample, without so many bytes of the shared prefix. */
    public function after(int $length): self
    {
        $cut = clone $this;
        $cut->prefix = substr($this->sharedPrefix, 0, $length);
        $cut->keys = substr_replace($this->keys, '', 0, $length);
        return $cut;
    }

    /**
     * @param array<string, ConsistentHash> $rings
     * @return array<string, int> how many of all the keys each ring places as the sample does
     */
    public function matches(array $rings): array
    {
        $matches = array_map(static fn (): int => 0, $rings);
        foreach ($this->batches() as [$keys, $owners]) {
            $keys = substr_replace($keys, '', 0, strlen($this->prefix));
            foreach ($rings as $name => $ring) {
                $matches[$name] += count(array_intersect_assoc($ring->lookupMany($keys), $owners));
            }
        }
        return $matches;
    }

    /**
     * The odds that a wrong layout fits. A weak hash keeps similar keys together, and then a run of them on one
     * server tells no more than one key does.
     */
    public function oddsOfLuck(): float
    {
        [$lengths, $keys, $owners] = [array_map(strlen(...), $this->keys), $this->keys, $this->owners];
        array_multisort($lengths, $keys, SORT_STRING, $owners, SORT_STRING);
        $runs = array_diff_assoc($owners, ['', ...$owners]);
        $odds = static fn (int $count): float => ($count / count($runs)) ** $count;
        return array_product(array_map($odds, array_count_values($runs)));
    }

    /**
     * @param array<string, array{string, string}> $pairs by a hash that no layout uses
     * @return array<string, array{string, string}>
     */
    private static function select(array $pairs): array
    {
        ksort($pairs, SORT_STRING);
        return array_slice($pairs, 0, self::SELECTED);
    }

    /** @param list<array{string, string}> $batch */
    private function store(array $batch): void
    {
        $bytes = serialize([array_column($batch, 0), array_column($batch, 1)]);
        $bytes = strlen($bytes) . "\n$bytes";
        if (@fwrite($this->spool, $bytes) !== strlen($bytes)) {
            throw Failure::system('a temporary file');
        }
    }

    /** @return Generator<array{list<string>, list<string>}> */
    private function batches(): Generator
    {
        rewind($this->spool);
        while (($length = (int) fgets($this->spool)) > 0) {
            yield unserialize((string) stream_get_contents($this->spool, $length));
        }
    }

    /**
     * Keys and names may have spaces, so the server is the shortest listed name that ends the line.
     *
     * @param array<int> $names as keys
     * @return ?array{string, string}
     */
    private static function split(string $line, array $names): ?array
    {
        preg_match_all(str_contains($line, "\t") ? '/\t+ */' : '/(?: |\xC2\xA0)+/', $line, $gaps, PREG_OFFSET_CAPTURE);
        foreach (array_reverse($gaps[0]) as [$gap, $at]) {
            $server = substr($line, $at + strlen($gap));
            if (isset($names[$server])) {
                return [substr($line, 0, $at), $server];
            }
        }
        return null;
    }
}
