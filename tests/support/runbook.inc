<?php

/** A section of the manual whose blocks are labelled `runbook-NAME`, with the test's servers in place of 10.0.0.N. */
final class Runbook
{
    private readonly string $text;

    /**
     * @param list<string> $addresses for 10.0.0.1, 10.0.0.2 and so on
     * @param array<string> $changes that the manual tells this reader to make
     */
    public function __construct($page, $heading, array $addresses, array $changes = [])
    {
        preg_match('/^## ' . preg_quote($heading, '/') . '\n(.*?)(?=^## |\z)/ms', file_get_contents(ROOT . "/docs/$page"), $section)
            || throw new RuntimeException("$page has no section $heading");
        foreach ($addresses as $index => $address) {
            $host = '10.0.0.' . ($index + 1);
            $changes["$host:6379"] = $address;
            $changes["'$host', 'port' => 6379"] = str_replace(':', "', 'port' => ", "'$address");
        }
        $this->text = strtr($section[1], $changes);
    }

    /** @return non-empty-list<string> */
    public function blocks($name)
    {
        preg_match_all("/^( *)```\\w+ runbook-$name\\n(.*?)^ *```/ms", $this->text, $found);
        return array_map(self::checked(...), $found[1], $found[2]) ?: throw new RuntimeException("There is no block $name");
    }

    public function block($name)
    {
        return $this->blocks($name)[0];
    }

    /** @return list<array{?string, ?string}> in their order: a stage to deploy, or else commands to run */
    public function steps()
    {
        $pattern = '/\*\*deploy\*\* `STAGE=(\w*)`|^( *)```sh runbook-step\n(.*?)^ *```/msi';
        preg_match_all($pattern, $this->text, $found, PREG_SET_ORDER | PREG_UNMATCHED_AS_NULL);
        return array_map(fn ($step) => [$step[1], $step[3] === null ? null : self::checked($step[2], $step[3])], $found);
    }

    /** Runs commands of which all must succeed, and returns what they print. */
    public static function shell($commands)
    {
        $chash = implode(' ', array_map(escapeshellarg(...), connectedCommand()));
        [$status, $output, $errors] = run(['bash', '-ec', "chash() { $chash \"\$@\"; }\n$commands"]);
        same(0, $status, "$commands$output$errors");
        return $output;
    }

    private static function checked($indent, $block)
    {
        return str_contains($block, '10.0.0.') ? throw new RuntimeException('A block has an unknown server') : preg_replace("/^$indent/m", '', $block);
    }
}
