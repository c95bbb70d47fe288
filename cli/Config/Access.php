<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** What a Redis configuration says beside its servers: the user, the password, the database and TLS. */
final class Access
{
    /**
     * A URL's settings count only if it names one of these servers, so that no other service's password is sent.
     *
     * @param list<string> $servers
     * @return array{username?: string, password?: string, database?: string, tls?: true}
     * @throws Refusal
     */
    public static function read(string $text, array $servers): array
    {
        $found = [];
        preg_match_all(
            '~\b(rediss?|valkeys?|tcp|tls)://([^\s"\',]+)~i',
            str_replace('\/', '/', $text),
            $urls,
            PREG_SET_ORDER,
        );
        foreach ($urls as [, $scheme, $rest]) {
            preg_match('~^(?:(.*)@)?([^/?@]+)(?:/(\d*))?(?:\?(.*))?\z~s', $rest, $parts);
            [, $user, $address, $database, $query] = $parts + array_fill(0, 5, '');
            if (array_intersect([$address, "$address:6379"], $servers)) {
                $isTls = in_array(strtolower($scheme), ['rediss', 'valkeys', 'tls'], true);
                $found[] = self::ofUrl($user, $database, $query) + ($isTls ? ['tls' => true] : []);
            }
        }
        if (count(array_unique($found, SORT_REGULAR)) > 1) {
            throw new Refusal(
                0,
                'its servers differ in their password, database or TLS, and one fleet has one of each',
            );
        }
        return ($found[0] ?? []) + array_filter([
            'username' => self::onlyValue('REDIS_USERNAME[ \t]*=', $text),
            'password' => self::onlyValue('(?:REDIS_PASSWORD[ \t]*=|redis_auth:)', $text),
        ], is_string(...));
    }

    /** @return array{username?: string, password?: string, database?: string} */
    private static function ofUrl(string $user, string $database, string $query): array
    {
        @parse_str($query, $options);
        $auth = array_values((array) ($options['auth'] ?? $options['password'] ?? []));
        $credentials = $user === '' ? $auth : array_map(rawurldecode(...), explode(':', $user, 2));
        return array_filter([
            'password' => array_pop($credentials),
            'username' => array_pop($credentials) ?? $options['username'] ?? null,
            'database' => $database === '' ? $options['database'] ?? $options['dbindex'] ?? null : $database,
        ], static fn (mixed $value): bool => is_string($value) && $value !== '');
    }

    /** Null unless the file has just one value for it. Laravel's files write `null` for none. */
    private static function onlyValue(string $name, string $text): ?string
    {
        preg_match_all("/^[ \\t]*(?:export )?{$name}[ \\t]*(?|\"([^\"]*)\"|'([^']*)'|(\\S*))/m", $text, $values);
        $values = array_diff(array_unique($values[1]), ['', 'null']);
        return count($values) === 1 ? current($values) : null;
    }
}
