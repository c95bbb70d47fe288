<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Decoder;

/** Finds the reader for a file, and the pool that is wanted. */
final class Configuration
{
    /** @var list<class-string<Reader>> the most distinctive formats first */
    private const READERS = [
        ClusterNodes::class,
        Twemproxy::class,
        Json::class,
        Nginx::class,
        Sessions::class,
        Environment::class,
        Inventory::class,
    ];

    /**
     * @return ?Pool null if the bytes are no configuration that we know
     * @throws Refusal
     */
    public static function read(string $bytes, ?string $wanted): ?Pool
    {
        // Bytes that are not UTF-8 do no harm in a comment. In a name, the pool refuses them.
        $text = str_replace("\u{A0}", ' ', (new Decoder())->decode($bytes, true));
        foreach (self::READERS as $reader) {
            $pools = $reader::pools($text);
            if ($pools !== null) {
                return $pools[self::choose(array_map(strval(...), array_keys($pools)), $wanted)]();
            }
        }
        return null;
    }

    /** @param list<string> $names */
    private static function choose(array $names, ?string $wanted): string
    {
        if (!$names) {
            throw new Refusal(0, 'found no servers in it');
        }
        if ($names === [''] || ($wanted === null && count($names) === 1)) {
            return $names[0];
        }
        $list = addcslashes(implode(', ', $names), "\0..\37");
        if ($wanted === null) {
            throw new Refusal(0, "it has several pools; pick one with --pool: $list");
        }
        $alike = array_filter($names, static fn (string $name): bool => strcasecmp($name, $wanted) === 0);
        return match (true) {
            in_array($wanted, $names, true) => $wanted,
            count($alike) === 1 => current($alike),
            default => throw new Refusal(0, "it has no pool '$wanted'; there are: $list"),
        };
    }
}
