<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\ServerFailure;
use Generator;

/**
 * Lists a memcached server's keys by walking its hash table. A walk of its LRU lists would miss some.
 *
 * @internal
 */
final class KeyListing
{
    private const PAGE_BYTES = 1 << 19;
    private const TRIES = 50;

    /** @return Generator<array<int>> pages of sizes by key, for the keys with that prefix and without it */
    public static function pages(Connection $connection, string $prefix): Generator
    {
        return self::read($connection, self::start($connection), $prefix);
    }

    /** @return list<string> none if the server is busy, or does not list its keys */
    public static function namesIfFree(Connection $connection, string $prefix): array
    {
        $line = self::ask($connection);
        if (!self::isListing($line)) {
            $connection->close();
            return [];
        }
        $sizes = array_replace([], ...self::read($connection, $line, $prefix));
        return array_map(strval(...), array_keys($sizes));
    }

    /** @return Generator<int, array<int>> */
    private static function read(Connection $connection, string $firstLine, string $prefix): Generator
    {
        $dump = self::dump($connection, $firstLine);
        // memcached escapes the same characters as rawurlencode().
        $pattern = '/^key=' . preg_quote(rawurlencode($prefix), '/') . '(\S+) .* size=(\d+)/m';
        while (($text = fread($dump, self::PAGE_BYTES) . fgets($dump, 1024)) !== '') {
            preg_match_all($pattern, $text, $fields);
            yield array_combine(array_map(rawurldecode(...), $fields[1]), array_map(intval(...), $fields[2]));
        }
    }

    /**
     * The server stalls other clients while its reader pauses, so the whole listing goes to a temporary file first.
     *
     * @return resource
     */
    private static function dump(Connection $connection, string $firstLine)
    {
        $file = fopen('php://temp', 'w+') ?: throw new ServerFailure('there is no temporary file for its keys');
        $text = "$firstLine\n";
        for ($end = "\n$text"; true; $end = substr($end . $text, -6)) {
            if (@fwrite($file, $text) !== strlen($text)) {
                throw new ServerFailure('the temporary folder has no room for the list of its keys');
            }
            if ($end === "\nEND\n" || $end === "\nEND\r\n") {
                break;
            }
            $text = $connection->available();
        }
        $connection->markIdle();
        rewind($file);
        return $file;
    }

    /** Returns the listing's first line. The server does one crawl at a time, and starts some by itself. */
    private static function start(Connection $connection): string
    {
        for ($try = 0; $try < self::TRIES; $try++) {
            $line = self::ask($connection);
            if (self::isListing($line)) {
                return $line;
            }
            if (!str_starts_with($line, 'BUSY') && !str_starts_with($line, 'ERROR locked')) {
                throw new ServerFailure('it does not list its keys; it needs lru_crawler, and no -X');
            }
            usleep(100_000);
        }
        throw new ServerFailure('it is busy listing its keys for another client');
    }

    private static function ask(Connection $connection): string
    {
        $connection->write("lru_crawler metadump hash\r\n");
        $line = $connection->line();
        // Since 1.6.43 this comes first, even before an error.
        return $line === 'OK' ? $connection->line() : $line;
    }

    private static function isListing(string $firstLine): bool
    {
        return $firstLine === 'END' || str_starts_with($firstLine, 'key=');
    }
}
