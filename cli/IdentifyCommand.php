<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;
use CHash\Layout;
use Generator;

/** chash identify: the layout that explains where a running system has put its keys. */
final class IdentifyCommand
{
    private const BATCH = 500;

    /** Thousands of layouts are tried, so the odds of one fitting by luck must be far below that. */
    private const LUCK = 1e-9;

    public static function run(Arguments $arguments): int
    {
        $operands = $arguments->expect(['SERVERS'], 1, []);
        $servers = new ServerList($operands[0]);
        $fleet = $servers->ring(Layout::standard(1));
        $sample = $arguments->lines($operands[1] ?? '-', trims: true);

        $rings = null;
        $matches = [];
        $hits = [];
        foreach (self::batches($sample, $fleet) as [$keys, $owners]) {
            foreach ($rings ??= Shortlist::make($fleet, $keys, $owners) as $expression => $ring) {
                $matches[$expression] ??= 0;
                $matches[$expression] += count(array_intersect_assoc($ring->lookupMany($keys), $owners));
            }
            foreach (array_count_values($owners) as $server => $count) {
                $hits[$server] = ($hits[$server] ?? 0) + $count;
            }
        }
        if (!$matches) {
            throw $sample->emptiness();
        }

        arsort($matches);
        $best = (string) array_key_first($matches);
        $total = array_sum($hits);
        $result = [
            'identified' => $matches[$best] === $total,
            'layout' => $best,
            'php' => "\$ring = \\CHash\\ConsistentHash::fromString({$servers->expression()}, "
                . Expression::qualify($best) . ');',
            'matches' => $matches[$best],
            'keys' => $total,
            'alsoFit' => self::rivals(array_keys($matches, $total, true)),
            'couldBeLuck' => array_product(array_map(static fn (int $n) => ($n / $total) ** $n, $hits)) > self::LUCK,
        ];
        Output::write($arguments->has('json') ? Output::json($result) . "\n" : self::text($result));
        return $result['identified'] ? 0 : 1;
    }

    /**
     * Of the layouts that fit, the others than the first; forms of one layout count once.
     *
     * @param list<string> $fitting
     * @return list<string>
     */
    private static function rivals(array $fitting): array
    {
        $distinct = [];
        foreach ($fitting as $expression) {
            $plain = (string) preg_replace('/->withHashTag.*|, Search::\w+, Collision::\w+/', '', $expression);
            $distinct[$plain] ??= $expression;
        }
        return array_slice(array_values($distinct), 1);
    }

    /** @return Generator<array{list<string>, list<string>}> keys, and their servers */
    private static function batches(LineReader $sample, ConsistentHash $fleet): Generator
    {
        $keys = $owners = [];
        foreach ($sample->lines() as $number => $line) {
            [$keys[], $owners[]] = self::split($line, $fleet)
                ?? throw $sample->failure($number, 'expected a key, a space or tab, and one of the listed servers');
            if (count($keys) === self::BATCH) {
                yield [$keys, $owners];
                $keys = $owners = [];
            }
        }
        if ($keys) {
            yield [$keys, $owners];
        }
    }

    /**
     * Keys and names may have spaces, so the server is the shortest listed name that ends the line.
     *
     * @return ?array{string, string}
     */
    private static function split(string $line, ConsistentHash $fleet): ?array
    {
        preg_match_all(str_contains($line, "\t") ? '/\t+ */' : '/(?: |\xC2\xA0)+/', $line, $gaps, PREG_OFFSET_CAPTURE);
        foreach (array_reverse($gaps[0]) as [$gap, $at]) {
            $server = substr($line, $at + strlen($gap));
            if ($fleet->hasServer($server)) {
                return [substr($line, 0, $at), $server];
            }
        }
        return null;
    }

    /**
     * @param array{
     *     identified: bool, layout: string, php: string, matches: int, keys: int,
     *     alsoFit: list<string>, couldBeLuck: bool
     * } $result
     */
    private static function text(array $result): string
    {
        $keys = number_format($result['keys']);
        if (!$result['identified']) {
            return "No built-in layout reproduces the sample. The closest is\n  $result[layout]\nwith "
                . number_format($result['matches']) . " of $keys keys ("
                . Output::percent($result['matches'] / $result['keys'])
                . ").\nCheck the servers' spelling, ports, weights and order.\n";
        }
        $text = "$result[php]\n// This places all $keys keys as the sample does.\n";
        foreach ($result['alsoFit'] as $rival) {
            $text .= "// So does $rival.\n";
        }
        return $text . ($result['couldBeLuck'] ? "// That could be luck: give more keys, on more servers.\n" : '');
    }
}
