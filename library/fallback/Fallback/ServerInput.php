<?php

declare(strict_types=1);

namespace CHash\Fallback;

use TypeError;
use ValueError;

/**
 * Reads and checks servers in the forms that the extension takes.
 *
 * @internal
 */
final class ServerInput
{
    /**
     * @param iterable<mixed, mixed> $servers names, weights by name, or rows of host, port and weight
     * @return array<float> weights by name
     */
    public static function read(iterable $servers): array
    {
        [$weights, $position, $isList, $hasNumber] = [[], 0, true, false];
        foreach ($servers as $key => $value) {
            $isList = $isList && $key === $position++;
            $hasNumber = $hasNumber || (is_int($key) && (is_int($value) || is_float($value)));
            [$name, $weight] = match (true) {
                $hasNumber && !$isList => throw new ValueError(
                    "A number under an integer key may be a name or a weight; use addServer() for a numeric name",
                ),
                is_array($value) => self::row($value),
                is_string($key) && is_numeric($value) => [$key, (float) $value],
                !is_string($key) && (is_string($value) || is_int($value) || $value instanceof \Stringable)
                    => [(string) $value, 1.0],
                default => throw new TypeError(
                    'Expected a name, a weight or a row, ' . get_debug_type($value) . ' given'
                ),
            };
            $weights[self::name($name)] = self::weight($name, $weight);
        }
        return $weights;
    }

    /** Of a server or a zone. */
    public static function name(string $name): string
    {
        return $name !== '' && strlen($name) <= 1024 ? $name : throw new ValueError(
            'A name must have 1 to 1,024 bytes'
        );
    }

    public static function weight(string $name, float $weight): float
    {
        return $weight >= 0 && is_finite($weight)
            ? abs($weight)
            : throw new ValueError("The weight of server \"$name\" must be finite and not negative");
    }

    /**
     * @param array<mixed> $row
     * @return array{string, float}
     */
    private static function row(array $row): array
    {
        [$host, $port] = [$row[0] ?? $row['host'] ?? '', $row[1] ?? $row['port'] ?? null];
        $weight = $row[2] ?? $row['weight'] ?? 0;
        $isPort = is_numeric($port) && $port >= 0 && $port <= 65535 && $port == (int) $port;
        if (!is_string($host) || $host === '' || !$isPort || !is_numeric($weight)) {
            throw new ValueError('A row must have a host name, a port from 0 to 65535 and an optional weight');
        }
        return ["$host:" . (int) $port, $weight == 0 ? 1.0 : (float) $weight];
    }
}
