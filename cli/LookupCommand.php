<?php

declare(strict_types=1);

namespace CHash\Cli;

use CHash\ConsistentHash;

/** chash lookup: each key with its server or servers, separated by tabs. */
final class LookupCommand
{
    public static function run(Arguments $arguments): int
    {
        $keys = $arguments->expect(['SERVERS'], PHP_INT_MAX, ['layout', 'unsigned-bytes', 'pool', 'count']);
        $count = $arguments->get('count');
        if ($count !== null && !preg_match('/^[1-9]\d{0,8}\z/', $count)) {
            throw Failure::usage("--count must be a whole number from 1, not '$count'");
        }
        $layout = $arguments->layout();
        $ring = $arguments->source((string) array_shift($keys))->ring($layout);
        Source::warnOfPasswords($ring);

        foreach ($keys && $keys !== ['-'] ? [$keys] : $arguments->lines('-')->batches() as $batch) {
            Output::write($arguments->has('json') || $count !== null
                ? self::lists($ring, $batch, (int) ($count ?? 1), $arguments->has('json'))
                : self::owners($ring, array_values($batch)));
        }
        return 0;
    }

    /** @param list<string> $keys */
    private static function owners(ConsistentHash $ring, array $keys): string
    {
        $text = '';
        foreach ($ring->lookupMany($keys) as $i => $server) {
            $text .= "$keys[$i]\t$server\n";
        }
        return $text;
    }

    /** @param array<string> $keys */
    private static function lists(ConsistentHash $ring, array $keys, int $count, bool $json): string
    {
        $text = '';
        foreach ($keys as $key) {
            $servers = $ring->lookupList($key, $count);
            $text .= $json
                ? Output::jsonWithRealNames(
                    Output::bytesField('key', $key) + ['server' => $servers[0], 'servers' => $servers],
                ) . "\n"
                : "$key\t" . implode("\t", $servers) . "\n";
        }
        return $text;
    }
}
