<?php

declare(strict_types=1);

namespace CHash\Cli\Config;

/** session.save_path in php.ini, in a php-fpm pool, or in Apache's php_value lines. */
final class Sessions implements Reader
{
    private const SETTING = '/^\s*(?:php_(admin_)?value(?:\s*\[\s*|\s+))?(session\.save_(?:path|handler))'
        . '\s*(\])?\s*=?\s*(.*)$/i';
    private const BETWEEN_SETTINGS = '/(?:;.*|"[^"]*"|(?:value|\[)\s+)(*SKIP)(*F)|\s(?=session\.|php_)/i';

    public static function pools(string $text): ?array
    {
        if (stripos($text, 'session.save_') === false) {
            return null;
        }
        $section = '';
        $pools = [];
        $text = (string) preg_replace('/^([ \t]*[;#]).*/m', '', $text);
        foreach (explode("\n", $text) as $index => $whole) {
            foreach (preg_split(self::BETWEEN_SETTINGS, $whole) ?: [] as $line) {
                if (preg_match('/^\s*\[([^\]]*)\]/', $line, $header)) {
                    $section = $header[1];
                } elseif (preg_match(self::SETTING, $line, $found)) {
                    [, $admin, $name, $inFpm, $value] = $found;
                    // In php.ini a section is only a heading, unless it names a path or a host.
                    $pool = $inFpm !== '' || preg_match('/^(PATH|HOST)=/i', $section) ? $section : '';
                    $name = strtolower($admin . $name);
                    if ($inFpm !== '' && isset($pools[$pool][$name])) {
                        throw new Refusal($index + 1, "$found[2] is given twice in one pool");
                    }
                    $pools[$pool][$name] = [$index + 1, $value];
                }
            }
        }
        $readers = [];
        foreach ($pools as $name => $settings) {
            $settings += $pools[''] ?? [];
            $label = $name === '' && count($pools) > 1 ? 'global' : $name;
            if (isset($settings['session.save_path']) || isset($settings['admin_session.save_path'])) {
                $readers[$label] = static fn (): Pool => self::pool((string) $name, $settings);
            }
        }
        return $pools ? $readers : null;
    }

    /** @param array<string, array{int, string}> $settings */
    private static function pool(string $name, array $settings): Pool
    {
        [$line, $path] = self::value($settings, 'session.save_path');
        [$handlerLine, $handler] = self::value($settings, 'session.save_handler');
        $handler = strtolower($handler);
        $unsupported = Refusal::setting(
            $handlerLine,
            'session.save_handler = ' . Refusal::word($handler),
            'only the placement of the redis handler is known',
        );
        if (!in_array($handler, ['', 'redis', 'memcache', 'memcached'], true)) {
            throw $unsupported;
        }
        $servers = Urls::servers($path, $line);
        foreach ($handler === 'redis' ? $servers : [] as $server) {
            if ($server->weight !== floor($server->weight)) {
                throw new Refusal($line, "the weight of $server->name must be a whole number");
            }
        }
        return new Pool('session.save_path' . ($name === '' ? '' : " of '$name'"), $servers, match ($handler) {
            'redis' => 'Layout::redisSessions()',
            '' => new Refusal($line, 'session.save_handler is not set here, and it decides the layout'),
            default => $unsupported,
        });
    }

    /**
     * @param array<string, array{int, string}> $settings
     * @return array{int, string} the line and the value
     */
    private static function value(array $settings, string $name): array
    {
        [$line, $text] = $settings["admin_$name"] ?? $settings[$name] ?? [0, ''];
        if (str_contains($text, '${')) {
            throw Refusal::setting($line, $name, 'it uses a variable; write its value there');
        }
        $value = (@parse_ini_string("value=$text\n", false, INI_SCANNER_RAW) ?: [])['value'] ?? null;
        return is_string($value) && substr_count($text, '"') !== 1
            ? [$line, trim($value, " \t'")]
            : throw new Refusal($line, "$name has a quote that is not closed on its line");
    }
}
