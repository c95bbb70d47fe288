<?php

declare(strict_types=1);

namespace CHash\Fallback;

use CHash\ConsistentHash;
use TypeError;
use ValueError;

/**
 * ConsistentHash::fromRows() in PHP, for the fallback and for an extension that lacks it.
 *
 * @internal
 */
final class Rows
{
    private const FLAGS = [
        '' => false, '0' => false, 'false' => false, 'no' => false, 'off' => false,
        '1' => true, 'true' => true, 'yes' => true, 'on' => true,
    ];

    /**
     * @template Ring of ConsistentHash
     * @param Ring $ring
     * @param iterable<mixed, mixed> $rows
     * @return Ring
     */
    public static function addTo(ConsistentHash $ring, iterable $rows): ConsistentHash
    {
        $servers = [];
        foreach ($rows as $row) {
            $servers[] = self::read($row, count($servers));
        }
        // An array would turn a numeric name into an integer.
        $ring->addServers((static function () use ($servers): iterable {
            foreach ($servers as [$name, $weight]) {
                yield $name => $weight;
            }
        })());
        foreach ($servers as [$name, , $zone, $isDown]) {
            $ring->setZone($name, $zone);
            $isDown ? $ring->markDown($name) : $ring->markUp($name);
        }
        return $ring;
    }

    /** A boolean as configuration files give it; null if it is none. */
    public static function flag(mixed $value): ?bool
    {
        $isText = $value === null || is_bool($value) || is_int($value) || is_string($value);
        return $isText ? self::FLAGS[strtolower((string) $value)] ?? null : null;
    }

    /** @return array{string, float, ?string, bool} */
    private static function read(mixed $row, int $index): array
    {
        if (!is_array($row)) {
            throw new TypeError("Row $index must be an array, " . get_debug_type($row) . ' given');
        }
        $mistake = static fn (string $column, string $rule)
            => new ValueError("The '$column' of row $index must be $rule");
        $host = $row[0] ?? $row['host'] ?? null;
        $port = $row[1] ?? $row['port'] ?? '';
        $weight = $row[2] ?? $row['weight'] ?? '';
        $zone = $row['zone'] ?? '';
        $isPort = is_numeric($port) && $port >= 0 && $port <= 65535 && $port == (int) $port;
        return match (true) {
            !is_string($host) || $host === '' => throw $mistake('host', 'a string that is not empty'),
            $port !== '' && !$isPort => throw $mistake('port', 'a whole number from 0 to 65535'),
            $weight !== '' && !is_numeric($weight) => throw $mistake('weight', 'a number'),
            !is_string($zone) && !is_int($zone) => throw $mistake('zone', 'a string'),
            default => [
                $isPort ? "$host:" . (int) $port : $host,
                (float) $weight ?: 1.0,
                $zone === '' ? null : (string) $zone,
                self::flag($row['down'] ?? null) ?? throw $mistake('down', 'true or false'),
            ],
        };
    }
}
