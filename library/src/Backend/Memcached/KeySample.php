<?php

declare(strict_types=1);

namespace CHash\Backend\Memcached;

use CHash\Backend\ServerFailure;

/**
 * Names some of a memcached server's keys, without walking them all.
 *
 * It never starts a listing that it will not read to the end: memcached 1.6.19 to 1.6.25 can crash if the reader hangs
 * up. So a large server is asked for the first of its cold items in each slab class, which needs no crawler.
 *
 * @internal
 */
final class KeySample
{
    /** A server with no more keys than this is listed whole, since its newest keys are not cold yet. */
    private const MOST_KEYS_READ = 10_000;
    /** The answers for so few keys fit the sockets' buffers. */
    private const WINDOW = 100;

    public function __construct(private readonly Connection $connection, private readonly string $prefix)
    {
    }

    /**
     * @param array<int, int> $itemsByClass
     * @return list<string>
     */
    public function take(int $count, array $itemsByClass): array
    {
        $total = array_sum($itemsByClass);
        if ($total <= self::MOST_KEYS_READ) {
            return array_slice(KeyListing::namesIfFree($this->connection, $this->prefix), 0, $count);
        }
        $names = [];
        foreach ($itemsByClass as $class => $items) {
            array_push($names, ...$this->coldNames($class, (int) ceil(self::MOST_KEYS_READ * $items / $total)));
        }
        // Each class is to have its share of a short sample too.
        usort($names, static fn (string $one, string $other): int => crc32($one) <=> crc32($other));
        $live = [];
        foreach (array_chunk($names, self::WINDOW) as $window) {
            if (count($live) < $count) {
                array_push($live, ...$this->thoseAlive($window));
            }
        }
        return array_slice($live, 0, $count);
    }

    /** @return list<string> */
    private function coldNames(int $class, int $limit): array
    {
        $names = [];
        $this->connection->write("stats cachedump $class $limit\r\n");
        for ($read = 0; preg_match('/^ITEM (\S+) \[/', $line = $this->connection->line(), $found); $read++) {
            if ($read === $limit) {
                throw ServerFailure::nonsense();
            }
            if (str_starts_with($found[1], $this->prefix)) {
                $names[] = substr($found[1], strlen($this->prefix));
            }
        }
        // Under -X the answer is an error. A key of the binary protocol may not fit the pattern.
        $line === 'END' ? $this->connection->markIdle() : $this->reconnect();
        return $names;
    }

    /**
     * The cold items include expired and flushed ones. Unlike a read, `me` counts as no hit and keeps nothing warm.
     *
     * @param list<string> $names
     * @return list<string>
     */
    private function thoseAlive(array $names): array
    {
        $this->connection->write(implode(array_map(fn (string $name): string => "me $this->prefix$name\r\n", $names)));
        $live = array_filter($names, fn (): bool => str_starts_with($this->connection->line(), 'ME '));
        $this->connection->markIdle();
        return array_values($live);
    }

    private function reconnect(): void
    {
        $this->connection->close();
        $this->connection->hasMetaCommands() || throw ServerFailure::disconnection();
    }
}
