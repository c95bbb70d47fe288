<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;
use CHash\ConsistentHash;
use CHash\Exception;
use CHash\Layout;

/** An env file. Each variable that holds servers is a pool. */
final class Environment implements Reader
{
    private const NAME = '(?:(?i:export|set)[ \t]++)?([A-Za-z_][\w.]*+)[ \t]*+=[ \t]*+';
    private const VALUE = '(?|"((?:[^"\\\\]++|\\\\[\s\S])*+)"|\'([^\']*+)\''
        . '|(?!["\'])((?:\S++|[ \t]++(?!#|export |[A-Z_][A-Z\d_]*+=))*+));?';

    public static function pools(string $text): ?array
    {
        $scanner = new Scanner($text);
        $variables = [];
        $isList = true;
        while ($scanner->more()) {
            $line = $scanner->line;
            $name = $scanner->take(self::NAME);
            $value = $name ? $scanner->take('(?<=[ \t])(?=#)()|' . self::VALUE) : null;
            if (!$value) {
                return $isList ? null : throw new Refusal($line, 'expected NAME=value, with any quotes closed');
            }
            $variables[$name[1]] = [$line, trim($value[2] ?? '')];
            // a=2 is a server and its weight.
            $isList = $isList && preg_match('/^[-+.\d]*(?:[\s,;]|$)/', $value[2] ?? '');
        }
        $pools = [];
        foreach ($variables as $name => [$line, $value]) {
            if (!Secrets::isName($name) && self::holdsServers($name, $value)) {
                $pools[$name] = static fn (): Pool => new Pool("the variable $name", self::servers($value, $line));
            }
        }
        return $pools || !$isList ? $pools : null;
    }

    private static function holdsServers(string $name, string $value): bool
    {
        if (preg_match('~^\w+://|^' . Urls::SCHEME . '[?/]~i', $value)) {
            return (bool) preg_match('~^' . Urls::SCHEME . '~i', $value);
        }
        return preg_match('/^[\[" ]*[\w.\[\]:-]*[a-z.\]][\w-]*:\d{2,5}\b/i', $value)
            || ($value !== '' && preg_match('/(SERVER|HOST|NODE|SHARD)(S|_LIST)$/i', $name))
            || (str_contains($value, ',') && preg_match('/SERVER|HOST|NODE/i', $name));
    }

    /** @return list<Server> */
    private static function servers(string $value, int $line): array
    {
        if (preg_match('/\$[{(A-Z_]/', $value)) {
            throw new Refusal($line, 'the value uses another variable; write its value there');
        }
        if (preg_match('/^\[\s*["{\[]/', $value)) {
            return Json::servers(json_decode($value, true, self::MAX_DEPTH), $line);
        }
        if (preg_match('~://|[@?]|^\S+:\d+ +\S+:\d~', $value)) {
            return Urls::servers($value, $line);
        }
        try {
            return Server::allOf(ConsistentHash::fromString($value, Layout::rendezvous()), $line);
        } catch (Exception $refusal) {
            throw new Refusal($line, Secrets::hide((string) preg_replace('/^.*?: /', '', $refusal->getMessage())));
        }
    }
}
