<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

use CHash\Cli\Server;

/** Servers given as URLs, such as tcp://host:6379?weight=2. Their users and passwords are dropped. */
final class Urls
{
    public const SCHEME = '(?:tcp|tls|ssl|unix|rediss?|valkeys?|memcached?):';

    /** @return list<Server> */
    public static function servers(string $text, int $line): array
    {
        $text = (string) preg_replace('~://(?:(?!://|\?[\w\[\]]+=)\S)*@~', '://', $text);
        $servers = [];
        foreach (preg_split('/[\s,]+/', $text, flags: PREG_SPLIT_NO_EMPTY) ?: [] as $index => $url) {
            [$address, $query] = explode('?', $url, 2) + [1 => ''];
            $address = (string) preg_replace('~^' . self::SCHEME . '(?://|(?=/)|$)~i', '', $address, 1, $schemes);
            @parse_str($query, $options);
            $options = array_change_key_case($options);
            // Symfony lists further servers as host[name]=weight.
            $hosts = is_array($options['host'] ?? null) ? $options['host'] : [];
            foreach (($address === '' && $hosts ? [] : [$address => '']) + $hosts as $host => $weight) {
                $name = self::name((string) $host, $schemes > 0) ?? throw new Refusal(
                    $line,
                    'entry ' . ($index + 1) . ' is not a server; expected host:port, or a URL such as tcp://host:port',
                );
                $weight = $weight === '' ? $options['weight'] ?? '1' : $weight;
                if (!is_numeric($weight) || $weight <= 0) {
                    throw new Refusal($line, 'the weight of entry ' . ($index + 1) . ' is not a number above 0');
                }
                $servers[] = new Server($name, (float) $weight, line: $line);
            }
        }
        return $servers;
    }

    private static function name(string $address, bool $hadScheme): ?string
    {
        $port = $hadScheme ? '(?::\d{1,5})?' : ':\d{1,5}';
        $form = "~^(?|((?:[\\w.\\x80-\\xFF-]+|\\[[\\da-f:.]+\\])$port)(?:/\\d*)?|(/[^@]+))\\z~i";
        return preg_match($form, $address, $found) ? $found[1] : null;
    }
}
