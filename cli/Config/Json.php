<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;
use CHash\ConsistentHash;
use CHash\Exception;
use CHash\Layout;
use Closure;
use JsonException;
use TypeError;
use ValueError;

/** JSON: a list, a map of weights, or rows; alone, or anywhere inside a larger configuration. */
final class Json implements Reader
{
    private const STRING = '"(?:[^"\\\\]++|\\\\.)*+"';
    private const HOLDS_SERVERS = '/(server|host|node|shard|weight)s$/i';

    public static function pools(string $text): ?array
    {
        // Comments and a comma before a closing bracket, as editors allow them.
        $plain = preg_replace('~' . self::STRING . '(*SKIP)(*F)|/\*.*?\*/|(?://|#)[^\n]*+~s', '', $text);
        if (!preg_match('/^\s*(\{|\[\s*(["\'\[{\]]|\d+\s*,))/', (string) $plain)) {
            return null;
        }
        $plain = (string) preg_replace('~' . self::STRING . '(*SKIP)(*F)|,(?=\s*+[\]}])~s', '', (string) $plain);
        try {
            $value = json_decode($plain, true, self::MAX_DEPTH + 1, JSON_THROW_ON_ERROR);
        } catch (JsonException $error) {
            throw $error->getCode() === JSON_ERROR_DEPTH
                ? Refusal::tooDeep(0)
                : new Refusal(0, 'it is not valid JSON: ' . lcfirst($error->getMessage()));
        }
        // json_decode() keeps the last of two equal keys, and would lose a server in silence.
        $keys = static fn (string $json) => preg_match_all('/' . self::STRING . '(?:\s*+:|(*SKIP)(*F))/s', $json);
        $again = json_encode(json_decode($plain), JSON_PARTIAL_OUTPUT_ON_ERROR);
        if ($keys($plain) !== $keys((string) $again)) {
            throw new Refusal(0, 'an object in the JSON has one key twice');
        }
        return self::find($value, '');
    }

    /** @return list<Server> */
    public static function servers(mixed $value, int $line): array
    {
        if (!is_array($value)) {
            throw new Refusal($line, 'it is not valid JSON');
        }
        $servers = [];
        $number = 0;
        $isList = array_is_list($value);
        foreach (self::isRow($value) ? [$value] : $value as $key => $entry) {
            $number++;
            try {
                array_push($servers, ...match (true) {
                    is_array($entry) => self::row(array_change_key_case($entry), $line),
                    !$isList && is_numeric($entry) => [new Server((string) $key, (float) $entry, line: $line)],
                    $isList && is_string($entry) && preg_match('~://|[@?]~', $entry) => Urls::servers($entry, $line),
                    $isList && (is_string($entry) || is_int($entry)) => [new Server((string) $entry, line: $line)],
                    default => throw new ValueError('expected a name, a weight, or a row with a host'),
                });
            } catch (Exception | TypeError | ValueError $error) {
                $cause = (string) preg_replace('/^Entry 0 of the servers/', 'it', $error->getMessage());
                throw new Refusal($line, "entry $number: " . Secrets::hide($cause));
            }
        }
        foreach ($servers as $server) {
            if (preg_match('~://.*@~', $server->name)) {
                throw new Refusal($line, 'a name has a user or password in it; give host:port');
            }
        }
        return $servers;
    }

    /**
     * @param array<mixed> $row
     * @return list<Server>
     */
    private static function row(array $row, int $line): array
    {
        // @phpstan-ignore argument.type (the extension checks the row)
        [$server] = Server::allOf(new ConsistentHash([$row], Layout::rendezvous()));
        $zone = $row['zone'] ?? '';
        $zone = is_scalar($zone) && $zone !== '' ? (string) $zone : null;
        return [new Server($server->name, $server->weight, $zone, line: $line)];
    }

    /**
     * @param array<mixed> $value
     * @return array<Closure(): Pool> by the path to each
     */
    private static function find(array $value, string $path): array
    {
        if (self::isPool($value, $path)) {
            $what = $path === '' ? 'JSON' : "'$path' in JSON";
            return [$path => static fn (): Pool => new Pool($what, self::servers($value, 0))];
        }
        $pools = [];
        foreach ($value as $key => $inner) {
            if (is_array($inner) && !Secrets::isName((string) $key)) {
                $pools += self::find($inner, $path === '' ? (string) $key : "$path.$key");
            }
        }
        return $pools;
    }

    /** @param array<mixed> $value */
    private static function isPool(array $value, string $path): bool
    {
        $expected = $path === '' || preg_match(self::HOLDS_SERVERS, $path);
        $first = current($value);
        if (array_is_list($value)) {
            return is_array($first)
                ? self::isRow($first) || ($expected && array_is_list($first))
                : $expected || (is_string($first) && preg_match('~:\d+$|^' . Urls::SCHEME . '~', $first));
        }
        return $expected
            ? self::isRow($value) || !array_filter($value, is_array(...))
                || ($path !== '' && is_array($first) && self::isRow($first))
            : is_numeric($first) && preg_match('/:\d+$/', (string) key($value));
    }

    /** @param array<mixed> $value */
    private static function isRow(array $value): bool
    {
        return is_string(array_change_key_case($value)['host'] ?? null);
    }
}
