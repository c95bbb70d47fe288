<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\Cli\Identify\Observations;
use CHash\Cli\Identify\Alternatives;
use CHash\Cli\Identify\Search;
use CHash\Cli\Identify\Trials;

/** chash identify: the layout that explains where a running system has put its keys. */
final class IdentifyCommand
{
    /** Many thousands of layouts are tried, so the odds of one fitting by luck must be far below that. */
    private const MAX_ODDS_OF_LUCK = 1e-9;
    private const CHECKED_IN_FULL = 60;

    public static function run(Arguments $arguments): int
    {
        $operands = $arguments->expect(['SERVERS'], 1, ['pool']);
        $source = $arguments->source($operands[0]);
        $servers = $source->serversToIdentify();
        $observations = new Observations($arguments->lines($operands[1] ?? '-', trims: true), $servers);
        $search = new Search($servers, $observations);

        $rings = [];
        foreach (array_slice($search->run($source->ownLayout()), 0, self::CHECKED_IN_FULL) as $layout) {
            $rings[$layout] = Trials::ring($layout, $servers);
        }
        $matches = $observations->matches(array_filter($rings)) ?: throw Failure::input(
            'no layout takes these servers'
        );
        arsort($matches);
        $best = (string) array_key_first($matches);
        $total = $observations->total;
        $identified = $matches[$best] === $total;
        $alternatives = $identified ? Alternatives::of(
            $best,
            array_slice(array_keys($matches, $total, true), 1),
            $servers,
        ) : [];
        $luck = $observations->oddsOfLuck() > self::MAX_ODDS_OF_LUCK;

        $result = [
            'identified' => $identified,
            'layout' => $best,
            'php' => "\$ring = {$source->expression($best)};",
            'matches' => $matches[$best],
            'keys' => $total,
            'alsoFit' => array_keys($alternatives),
            'couldBeLuck' => $luck,
            'certain' => $identified && !$alternatives && !$luck && !$search->wasCutShort(),
            'toSettle' => array_values(array_unique($alternatives)),
        ];
        if ($search->wasCutShort()) {
            Output::note('the search reached its limit of work before it had tried every layout');
        }
        Output::write($arguments->has('json') ? Output::json($result) . "\n" : self::text($result, $alternatives));
        return $identified ? 0 : 1;
    }

    /**
     * @param array{identified: bool, layout: string, php: string, matches: int, keys: int, couldBeLuck: bool} $result
     * @param array<string, string> $alternatives
     */
    private static function text(array $result, array $alternatives): string
    {
        $keys = number_format($result['keys']);
        if (!$result['identified']) {
            return "No built-in layout reproduces the sample. The closest is\n  $result[layout]\nwith "
                . number_format($result['matches']) . " of $keys keys ("
                . Output::percent($result['matches'] / $result['keys'])
                . ").\nCheck the servers' spelling, ports, weights and order.\n";
        }
        $text = "$result[php]\n// This places all $keys keys as the sample does.\n";
        foreach (array_unique($alternatives) as $sample) {
            foreach (array_keys($alternatives, $sample, true) as $alternative) {
                $text .= "// So does $alternative.\n";
            }
            $text .= "// That is not certain, then. To settle it, give $sample.\n";
        }
        $luck = "// That could be luck: give more keys, less alike and on more servers.\n";
        return $text . ($result['couldBeLuck'] ? $luck : '');
    }
}
